lohmm_sources(sources)
add_executable(lohmm_ui ${sources})
lohmm_warnings(lohmm_ui)
target_include_directories(lohmm_ui PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# Only the JSON form of the jobs is linked out of the core: the ui runs no inference.
target_link_libraries(lohmm_ui PRIVATE lohmm_core imgui)
# The first view should be small, and Dear ImGui does the heavy part of a frame.
target_compile_options(lohmm_ui PRIVATE -Oz)
target_link_options(lohmm_ui PRIVATE
  -Oz --bind --no-entry -sMODULARIZE=1 -sEXPORT_NAME=createUi -sENVIRONMENT=web -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0)

# WebGL cannot offset into a vertex buffer, so 16-bit indices would cap a window at 65,536 vertices.
target_compile_definitions(imgui PUBLIC ImDrawIdx=unsigned IMGUI_DEFINE_MATH_OPERATORS=)

set(site ${PROJECT_BINARY_DIR}/site)
set_target_properties(lohmm_ui PROPERTIES OUTPUT_NAME lohmm-ui RUNTIME_OUTPUT_DIRECTORY ${site})
configure_file(${LOHMM_FONT_REGULAR} ${site}/fonts/regular.otf COPYONLY)
configure_file(${LOHMM_FONT_BOLD} ${site}/fonts/bold.otf COPYONLY)
configure_file(${LOHMM_FONT_MONO} ${site}/fonts/mono.ttf COPYONLY)
