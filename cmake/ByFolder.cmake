# Each folder is compiled as one file, since most of the time goes to headers and their templates.
# So two files of a folder may not give the same private name to different things.
#
# CMake's UNITY_BUILD would write absolute paths, which keeps clones from sharing ccache's hits, and
# would leave the files out of compile_commands.json.

option(LOHMM_BY_FOLDER "Compile a folder as one file: quicker from nothing, slower after an edit" ON)

# Records how to compile the sources singly, for `./run lint` and editors.
function(lohmm_record_commands target)
  add_library(${target}_singly OBJECT EXCLUDE_FROM_ALL ${ARGN})
  foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_LIBRARIES)
    get_property(value TARGET ${target} PROPERTY ${property})
    set_property(TARGET ${target}_singly PROPERTY ${property} ${value})
  endforeach()
endfunction()

# Adds to the target one file that includes the sources, which are relative to the project.
function(lohmm_add_joined target name options)
  set(joined ${CMAKE_BINARY_DIR}/lohmm_folders/${target}-${name}.cpp)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
  string(CONCAT text ${lines})
  file(CONFIGURE OUTPUT ${joined} CONTENT "${text}")
  target_sources(${target} PRIVATE ${joined})
  # GCC takes a private type in an included file for one in a header.
  list(APPEND options $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  set_source_files_properties(${joined} TARGET_DIRECTORY ${target} PROPERTIES
    COMPILE_OPTIONS "${options}" INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR})
endfunction()

# Files are joined if their options are equal, and they have no definitions or includes of their own.
function(lohmm_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  get_target_property(home ${target} SOURCE_DIR)
  set_property(TARGET ${target} PROPERTY SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${home})
    foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES)
      get_property(own_${property} SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY ${property})
    endforeach()
    if(own_COMPILE_DEFINITIONS OR own_INCLUDE_DIRECTORIES)
      target_sources(${target} PRIVATE ${source})
      continue()
    endif()
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE relative)
    cmake_path(GET relative PARENT_PATH folder)
    # These two have many small folders, which include the same headers.
    string(REGEX REPLACE "^(core/jobs|ui/views)/.*" "\\1" folder ${folder})
    string(MAKE_C_IDENTIFIER "${folder}${own_COMPILE_OPTIONS}" group)
    list(APPEND groups ${group})
    list(APPEND members_${group} ${relative})
    set(options_${group} ${own_COMPILE_OPTIONS})
    list(APPEND all_members ${source})
  endforeach()
  list(REMOVE_DUPLICATES groups)
  foreach(group IN LISTS groups)
    lohmm_add_joined(${target} ${group} "${options_${group}}" ${members_${group}})
  endforeach()
  if(PROJECT_IS_TOP_LEVEL)
    lohmm_record_commands(${target} ${all_members})
  endif()
endfunction()

set(targets lohmm_core)
if(PROJECT_IS_TOP_LEVEL)
  list(APPEND targets lohmm lohmm_tests lohmm_ui lohmm_fuzz)
endif()
foreach(target IN LISTS targets)
  if(LOHMM_BY_FOLDER AND TARGET ${target})
    lohmm_compile_by_folder(${target})
  endif()
endforeach()
