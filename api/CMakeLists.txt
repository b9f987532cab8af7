lohmm_sources(sources)
add_library(lohmm_api STATIC ${sources})
lohmm_warnings(lohmm_api)
target_link_libraries(lohmm_api PRIVATE lohmm_core)
set_source_files_properties(workspace.cpp PROPERTIES
  COMPILE_DEFINITIONS LOHMM_VERSION="${PROJECT_VERSION}")

# What users link, as lohmm::lohmm.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(parts lohmm_core lohmm_fmt lohmm_zlib lohmm_expat lohmm_utf8proc lohmm_libsvm lohmm_highs)
  list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
  set(seal ${PROJECT_SOURCE_DIR}/cmake/Seal.cmake)
  add_custom_command(OUTPUT lohmm.o
    COMMAND ${CMAKE_COMMAND} -DAPI=$<TARGET_FILE:lohmm_api> "-DARCHIVES=${archives}"
            -DOUTPUT=lohmm.o -DLINKER=${CMAKE_LINKER} -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
            -P ${seal}
    DEPENDS ${seal} lohmm_api lohmm_highs_build ${archives} VERBATIM)
  add_library(lohmm_library STATIC ${CMAKE_CURRENT_BINARY_DIR}/lohmm.o)
  set_target_properties(lohmm_library PROPERTIES
    LINKER_LANGUAGE CXX OUTPUT_NAME lohmm EXPORT_NAME lohmm)
else()
  add_library(lohmm_library INTERFACE)
  target_link_libraries(lohmm_library INTERFACE lohmm_api)
endif()
add_library(lohmm::lohmm ALIAS lohmm_library)
target_include_directories(lohmm_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(lohmm_library INTERFACE cxx_std_17)
target_link_libraries(lohmm_library INTERFACE Threads::Threads)

if(PROJECT_IS_TOP_LEVEL)
  # The tests hold the core already, so they take the interface unsealed.
  target_link_libraries(lohmm_tests PRIVATE lohmm_api)
  set_source_files_properties(${PROJECT_SOURCE_DIR}/tests/api/api_test.cpp
    TARGET_DIRECTORY lohmm_tests PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR}/include)

  # Records how to compile the example, for `./run lint`.
  add_library(lohmm_example OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/cpp/train.cpp)
  lohmm_warnings(lohmm_example)
  target_link_libraries(lohmm_example PRIVATE lohmm::lohmm)
endif()
