# As a project of its own, this folder builds the engine alone, with none of the page's libraries
# and fonts. js/tools/prepare.mjs uses it so.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.25)
  project(lohmm_engine LANGUAGES C CXX)
  # The checkout's root, so that ccache has the same hits as for the page's build.
  cmake_path(GET CMAKE_SOURCE_DIR PARENT_PATH PROJECT_SOURCE_DIR)
  include(${PROJECT_SOURCE_DIR}/cmake/Compiler.cmake)
  add_subdirectory(${PROJECT_SOURCE_DIR} lohmm EXCLUDE_FROM_ALL)
endif()

add_library(lohmm_bindings OBJECT engine.cpp text_decoder.cpp)
lohmm_warnings(lohmm_bindings)
target_link_libraries(lohmm_bindings PUBLIC lohmm_core)

# The linker keeps only what the jobs of `source` reach.
function(lohmm_add_engine target name source)
  add_executable(${target} ${source})
  lohmm_warnings(${target})
  target_link_libraries(${target} PRIVATE lohmm_bindings)
  target_link_options(${target} PRIVATE
    --bind --no-entry -sMODULARIZE=1 -sEXPORT_NAME=createEngine -sENVIRONMENT=worker,node
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sMAXIMUM_MEMORY=2GB)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/site)
endfunction()

lohmm_add_engine(lohmm_engine lohmm-engine whole_engine.cpp)
lohmm_add_engine(lohmm_small_engine lohmm-small-engine small_engine.cpp)
# Like core/jobs, it moves JSON about.
target_compile_options(lohmm_small_engine PRIVATE -Oz)

# Where tools/licences.mjs and web/tools/licences.mjs find the licences of what is compiled in.
foreach(name EXPAT FAST_FLOAT FMT LIBSVM NLOHMANN_JSON UTF8PROC ZLIB)
  get_directory_property(LOHMM_${name}_DIR DIRECTORY ${lohmm_SOURCE_DIR} DEFINITION LOHMM_${name}_DIR)
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/sources.json CONTENT [[{
  "emscripten": "${EMSCRIPTEN_ROOT_PATH}",
  "expat": "${LOHMM_EXPAT_DIR}",
  "fast_float": "${LOHMM_FAST_FLOAT_DIR}",
  "fmt": "${LOHMM_FMT_DIR}",
  "font_mono": "${LOHMM_FONT_MONO}",
  "font_regular": "${LOHMM_FONT_REGULAR}",
  "imgui": "${LOHMM_IMGUI_DIR}",
  "libsvm": "${LOHMM_LIBSVM_DIR}",
  "nlohmann_json": "${LOHMM_NLOHMANN_JSON_DIR}",
  "utf8proc": "${LOHMM_UTF8PROC_DIR}",
  "zlib": "${LOHMM_ZLIB_DIR}"
}
]])
