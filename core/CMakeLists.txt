lohmm_sources(sources)
add_library(lohmm_core STATIC ${sources})
lohmm_warnings(lohmm_core)
target_include_directories(lohmm_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(lohmm_core PUBLIC
  lohmm_fmt lohmm_fast_float lohmm_nlohmann_json lohmm_zlib lohmm_libsvm
  PRIVATE lohmm_expat lohmm_utf8proc)
if(APPLE)
  target_link_libraries(lohmm_core PRIVATE iconv)
endif()

if(NOT EMSCRIPTEN)
  target_link_libraries(lohmm_core PUBLIC Threads::Threads PRIVATE lohmm_highs)
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  # The tests take several times as long with no optimiser at all.
  target_compile_options(lohmm_core PRIVATE -Og)
endif()

if(EMSCRIPTEN)
  # The page's first view should be small, so only the inner loops are compiled for speed.
  list(FILTER sources EXCLUDE REGEX "^(learn/hidden/|learn/hmm/passes|logic/|lohmm/ground/|lohmm/infer/|prism/|stats/)")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Os)
  # These mostly move text and JSON about.
  list(FILTER sources INCLUDE REGEX "^(jobs|lessons)/")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Oz)
endif()
