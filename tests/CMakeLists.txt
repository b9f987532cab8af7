# A program that links core, finds its files through LOHMM_SOURCE_DIR and lands in the build folder.
function(lohmm_test_program name)
  add_executable(${name} ${ARGN})
  lohmm_warnings(${name})
  target_link_libraries(${name} PRIVATE lohmm_core)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${name} PRIVATE LOHMM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(EMSCRIPTEN)
    # The .cjs suffix keeps Node from taking it for a module; -O1 skips the slow link optimiser.
    set_target_properties(${name} PROPERTIES SUFFIX .cjs)
    target_link_options(${name} PRIVATE
      --oformat=js -O1 -sEXIT_RUNTIME=1 -sNODERAWFS=1 -sSINGLE_FILE=1 -sMAXIMUM_MEMORY=4GB)
  endif()
endfunction()

lohmm_sources(sources)
set(bench_sources ${sources})
list(FILTER bench_sources INCLUDE REGEX "^bench/")
list(FILTER sources EXCLUDE REGEX "^(bench|fuzz|browser)/")
if(EMSCRIPTEN)
  list(FILTER sources EXCLUDE REGEX "^api/")
endif()

lohmm_test_program(lohmm_tests ${sources})
target_link_libraries(lohmm_tests PRIVATE catch2)
# Catch2's macros take several times as long to optimise as to compile. Core stays optimised.
target_compile_options(lohmm_tests PRIVATE -O0)
target_compile_definitions(lohmm_tests PRIVATE CATCH_CONFIG_FAST_COMPILE)

# One test for each folder, so that CTest can use several cores. Catch2 picks the files by name.
foreach(source IN LISTS sources)
  if(NOT source MATCHES "^(support/|main\\.cpp$)")
    string(REGEX MATCH "^[^/]+" folder ${source})
    cmake_path(GET source STEM LAST_ONLY stem)
    list(APPEND folders ${folder})
    string(APPEND tags_${folder} "[#${stem}]~[real-data],")
  endif()
endforeach()
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  add_test(NAME ${folder} COMMAND lohmm_tests --filenames-as-tags ${tags_${folder}})
  set_tests_properties(${folder} PROPERTIES LABELS core FAIL_REGULAR_EXPRESSION "No tests ran")
endforeach()
# These stand apart, so that CTest can report them as skipped.
add_test(NAME real-data COMMAND lohmm_tests [real-data])
set_tests_properties(real-data PROPERTIES LABELS core FAIL_REGULAR_EXPRESSION "No tests ran"
  SKIP_REGULAR_EXPRESSION "skipped: .*LOHMM_DATA")

if(NOT EMSCRIPTEN)
  add_subdirectory(fuzz)
endif()

lohmm_test_program(lohmm_bench ${bench_sources}
  support/automata.cpp support/dense_hmm.cpp support/real_data.cpp)
if(EMSCRIPTEN)
  # As the page's engine is linked.
  target_link_options(lohmm_bench PRIVATE -O3)
else()
  # Debian's GHMM leaves its LAPACK calls for the program to supply, in ATLAS's spelling.
  find_library(LOHMM_GHMM ghmm)
  find_library(LOHMM_ATLAS_LAPACK lapack_atlas)
  if(LOHMM_GHMM AND LOHMM_ATLAS_LAPACK)
    target_compile_definitions(lohmm_bench PRIVATE LOHMM_HAVE_GHMM)
    target_link_libraries(lohmm_bench PRIVATE ${LOHMM_GHMM} ${LOHMM_ATLAS_LAPACK})
  endif()
endif()
