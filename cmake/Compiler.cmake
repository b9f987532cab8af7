# Flags for everything that is compiled, the dependencies included.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# Files of different folders have private names in common.
set(CMAKE_UNITY_BUILD OFF)
# Seal.cmake needs machine code.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
if("${CMAKE_C_FLAGS} ${CMAKE_CXX_FLAGS}" MATCHES "-flto" AND NOT EMSCRIPTEN)
  add_compile_options(-fno-lto)
endif()

# A fused multiply-add rounds differently, and a seed must give one result on every processor.
add_compile_options(-ffp-contract=off)

# The rest is for a parent project to choose.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug, Sanitize or Fuzz" FORCE)
endif()

# Checking each use of a pointer takes a quarter of the time, and AddressSanitizer finds a bad one.
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all
  -fno-sanitize=null,alignment,vptr,object-size,pointer-overflow)

if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  # No optimiser and line tables only: the quickest build that still gives a readable report.
  add_compile_options(${sanitizers} -O0 -g1 -D_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()

if(EMSCRIPTEN)
  add_compile_options(-fwasm-exceptions -msimd128)
  add_link_options(-fwasm-exceptions -msimd128 -sTOTAL_STACK=5MB -sALLOW_MEMORY_GROWTH=1)
  # Debian's Emscripten looks for the modules of its JavaScript optimiser on NODE_PATH.
  set(CMAKE_CXX_LINKER_LAUNCHER
      ${CMAKE_COMMAND} -E env --modify NODE_PATH=path_list_append:/usr/share/nodejs --)
else()
  include(CheckLinkerFlag)
  check_linker_flag(CXX -fuse-ld=lld LOHMM_HAVE_LLD)
  if(LOHMM_HAVE_LLD)
    add_link_options(-fuse-ld=lld)
  endif()
endif()

find_program(LOHMM_CCACHE ccache)
if(LOHMM_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, all clones share their hits.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${LOHMM_CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()
