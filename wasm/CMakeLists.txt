add_executable(lohmm_engine engine.cpp)
lohmm_warnings(lohmm_engine)
target_link_libraries(lohmm_engine PRIVATE lohmm_core)
target_link_options(lohmm_engine PRIVATE
  --bind --no-entry -sMODULARIZE=1 -sEXPORT_NAME=createEngine -sENVIRONMENT=worker,node
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sMAXIMUM_MEMORY=2GB)
set_target_properties(lohmm_engine PROPERTIES
  OUTPUT_NAME lohmm-engine RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/site)

# Where tools/licences.mjs and web/tools/licences.mjs find the licences of what is compiled in.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/sources.json CONTENT [[{
  "emscripten": "${EMSCRIPTEN_ROOT_PATH}",
  "fast_float": "${LOHMM_FAST_FLOAT_DIR}",
  "fmt": "${LOHMM_FMT_DIR}",
  "font_mono": "${LOHMM_FONT_MONO}",
  "font_regular": "${LOHMM_FONT_REGULAR}",
  "imgui": "${LOHMM_IMGUI_DIR}",
  "libsvm": "${LOHMM_LIBSVM_DIR}",
  "nlohmann_json": "${LOHMM_NLOHMANN_JSON_DIR}",
  "zlib": "${LOHMM_ZLIB_DIR}"
}
]])
