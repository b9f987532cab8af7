# Loaded into the examples after their project(). It makes them a project with targets and symbols
# named like lohmm's dependencies, and checks that lohmm leaves such a project alone.

foreach(name fmt fast_float nlohmann_json zlib expat utf8proc libsvm highs cli11 catch2 imgui)
  add_library(${name} INTERFACE)
endforeach()

add_executable(neighbour ${CMAKE_CURRENT_LIST_DIR}/neighbour.cc)
target_link_libraries(neighbour PRIVATE lohmm::lohmm)
target_compile_options(neighbour PRIVATE -Wall -Wextra -Wpedantic -Werror)
set_target_properties(neighbour PROPERTIES CXX_STANDARD 17)

function(describe_settings result)
  get_directory_property(compile COMPILE_OPTIONS)
  get_directory_property(link LINK_OPTIONS)
  set(${result} "${CMAKE_BUILD_TYPE}|${CMAKE_CXX_FLAGS}|${CMAKE_CXX_STANDARD}|${compile}|${link}"
      PARENT_SCOPE)
endfunction()

function(check_subfolders parent)
  get_directory_property(folders DIRECTORY ${parent} SUBDIRECTORIES)
  foreach(folder IN LISTS folders)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    get_directory_property(tests DIRECTORY ${folder} TESTS)
    list(FILTER targets EXCLUDE REGEX "^lohmm_")
    if(targets OR tests OR TARGET lohmm_tests)
      message(FATAL_ERROR "${folder} adds tests or unprefixed targets: ${targets} ${tests}")
    endif()
    check_subfolders(${folder})
  endforeach()
endfunction()

function(check_left_alone)
  describe_settings(after)
  if(NOT after STREQUAL settings_before)
    message(FATAL_ERROR "The settings ${settings_before} became ${after}")
  endif()
  check_subfolders(${CMAKE_SOURCE_DIR})
endfunction()

describe_settings(settings_before)
cmake_language(DEFER CALL check_left_alone)
