lohmm_sources(targets)

# The other presets only record how to compile the targets, for `./run lint`.
if(NOT CMAKE_BUILD_TYPE STREQUAL "Fuzz")
  add_library(lohmm_fuzz_targets OBJECT EXCLUDE_FROM_ALL ${targets})
  lohmm_warnings(lohmm_fuzz_targets)
  target_link_libraries(lohmm_fuzz_targets PRIVATE lohmm_core)
  return()
endif()

# Only the part of core that reads text: instrumented code is slow to compile.
set(core ${PROJECT_SOURCE_DIR}/core)
file(GLOB_RECURSE readers CONFIGURE_DEPENDS
  ${core}/logic/*.cpp ${core}/data/*.cpp ${core}/lessons/*.cpp ${core}/lohmm/text/*.cpp
  ${core}/prism/*.cpp ${core}/stats/*.cpp)
file(GLOB lpad CONFIGURE_DEPENDS ${core}/lpad/*.cpp)
add_executable(lohmm_fuzz ${targets} ${readers} ${lpad}
  ${core}/lpad/learn/bias.cpp ${core}/lpad/learn/cases.cpp
  ${core}/lohmm/body_closure.cpp ${core}/lohmm/model.cpp ${core}/lohmm/model_text.cpp
  ${core}/lohmm/layout.cpp ${core}/lohmm/ground/body_index.cpp ${core}/lohmm/ground/lookahead.cpp
  ${core}/lohmm/ground/rules.cpp)
target_include_directories(lohmm_fuzz PRIVATE ${core})
target_link_libraries(lohmm_fuzz PRIVATE
  lohmm_fmt lohmm_fast_float lohmm_nlohmann_json lohmm_zlib lohmm_expat lohmm_utf8proc)
set(instruments -fsanitize=fuzzer ${sanitizers})
target_compile_options(lohmm_fuzz PRIVATE ${instruments} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(lohmm_fuzz PRIVATE ${instruments})
set_target_properties(lohmm_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
