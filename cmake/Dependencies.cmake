# Every C and C++ dependency: its pinned source, then the target to link. The same sources serve
# the native and the WebAssembly build. JavaScript dependencies are pinned in package-lock.json.
#
#   fmt  fast_float  nlohmann_json  zlib   for core (the first three reach whatever links it)
#   expat  utf8proc  libsvm                for core
#   highs                                  for core, natively; the page has npm's
#   cli11                                  for cli
#   catch2                                 for tests
#   imgui, LOHMM_FONT_*                    for ui
#
# Each upstream commit is the one that the tag of the tarball's version points to.
# A target that a parent project would see has the prefix lohmm_.

include(${CMAKE_CURRENT_LIST_DIR}/Fetch.cmake)

function(lohmm_header_library name include_folder)
  add_library(${name} INTERFACE)
  target_include_directories(${name} SYSTEM INTERFACE ${include_folder})
endfunction()

function(lohmm_source_library name folder include_folder)
  list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE sources)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${sources})
  target_include_directories(${name} SYSTEM PUBLIC ${include_folder})
  target_compile_options(${name} PRIVATE -w)
endfunction()

lohmm_fetch(fmt
  DEBIAN bookworm fmtlib FILE fmtlib_9.1.0+ds1.orig.tar.gz
  SHA256 84ce1c2d0be3a9863935137969dcec6970125caac032f82474640bfc81463583
  UPSTREAM https://github.com/fmtlib/fmt a33701196adfad74917046096bf5a2aa0ab0bb50)
lohmm_source_library(lohmm_fmt ${LOHMM_FMT_DIR} ${LOHMM_FMT_DIR}/include src/format.cc)

lohmm_fetch(fast_float
  DEBIAN bookworm fast-float FILE fast-float_3.9.0.orig.tar.gz
  SHA256 a10443e13748291709b422b2da49fc6753a1a43bf24205d4600595dfe3d811bb
  UPSTREAM https://github.com/fastfloat/fast_float 7a6fe5ee799bc5583b9f8ac62966b15d669bed0f)
lohmm_header_library(lohmm_fast_float ${LOHMM_FAST_FLOAT_DIR}/include)

lohmm_fetch(nlohmann_json
  DEBIAN bookworm nlohmann-json3 FILE nlohmann-json3_3.11.2.orig.tar.gz
  SHA256 d69f9deb6a75e2580465c6c4c5111b89c4dc2fa94e3a85fcd2ffcd9a143d9273
  UPSTREAM https://github.com/nlohmann/json bc889afb4c5bf1c0d8ee29ef35eaaf4c8bef8a5d)
lohmm_header_library(lohmm_nlohmann_json ${LOHMM_NLOHMANN_JSON_DIR}/single_include)

lohmm_fetch(zlib
  DEBIAN bookworm zlib FILE zlib_1.2.13.dfsg.orig.tar.bz2
  SHA256 71feb7947e3c00ef125f83b79a4e529bde31171e5babe48b391f06758d1ab0a1
  UPSTREAM https://github.com/madler/zlib 04f42ceca40f73e2978b50e93806c2a18c1281fc)
# The in-memory half of zlib, since core reads no files, and the reading half of its minizip.
lohmm_source_library(lohmm_zlib ${LOHMM_ZLIB_DIR}
  "${LOHMM_ZLIB_DIR};${LOHMM_ZLIB_DIR}/contrib/minizip"
  adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c uncompr.c zutil.c
  contrib/minizip/ioapi.c contrib/minizip/unzip.c)
target_compile_definitions(lohmm_zlib PUBLIC ZLIB_CONST)
# Where TARGET_OS_MAC is defined, zlib defines fdopen away unless it is a macro, which breaks <stdio.h>.
target_compile_definitions(lohmm_zlib PRIVATE fdopen=fdopen)

lohmm_fetch(expat
  DEBIAN bookworm expat FILE expat_2.5.0.orig.tar.gz
  SHA256 ab00ee05c7067fd10a35c5d2a4922ebba746ddd50ff83b79c828da17bbdf1757
  UPSTREAM https://github.com/libexpat/libexpat 654d2de0da85662fcc7644a7acd7c2dd2cfb21f0)
lohmm_source_library(lohmm_expat ${LOHMM_EXPAT_DIR}/expat/lib ${LOHMM_EXPAT_DIR}/expat/lib
  xmlparse.c xmlrole.c xmltok.c)
# Without XML_DTD it reads no other file. readers/records/xml.cpp refuses all entities.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/expat/expat_config.h CONTENT [[
#define BYTEORDER (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4321 : 1234)
#define XML_CONTEXT_BYTES 1024
#define XML_POOR_ENTROPY 1
]])
target_include_directories(lohmm_expat PRIVATE ${PROJECT_BINARY_DIR}/expat)

lohmm_fetch(utf8proc
  DEBIAN bookworm utf8proc FILE utf8proc_2.8.0.orig.tar.gz
  SHA256 a0a60a79fe6f6d54e7d411facbfcc867a6e198608f2cd992490e46f04b1bcecc
  UPSTREAM https://github.com/JuliaStrings/utf8proc 1cb28a66ca79a0845e99433fd1056257456cef8b)
lohmm_source_library(lohmm_utf8proc ${LOHMM_UTF8PROC_DIR} ${LOHMM_UTF8PROC_DIR} utf8proc.c)

lohmm_fetch(libsvm
  DEBIAN trixie libsvm FILE libsvm_3.24+ds.orig.tar.xz
  SHA256 fd8fbf3179765dfcfdf949184b4b2c3c1a3a03834549ce48d42cd0269858f8c3
  UPSTREAM https://github.com/cjlin1/libsvm 557d85749aaf0ca83fd229af0f00e4f4cb7be85c)
lohmm_source_library(lohmm_libsvm ${LOHMM_LIBSVM_DIR} ${LOHMM_LIBSVM_DIR} svm.cpp)

if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)

  lohmm_fetch(highs
    DEBIAN trixie highs FILE highs_1.10.0+ds.orig.tar.xz
    SHA256 5964fc1ca4f0b23dd45987bbed1838f2e570e96aa624635ac63d277152b6c94a
    UPSTREAM https://github.com/ERGO-Code/HiGHS fd8665394edfd096c4f847c4a6fbc187364ef474)
  set(highs_folder ${LOHMM_CACHE_DIR}/built/highs-1.10.0)
  add_custom_target(lohmm_highs_build BYPRODUCTS ${highs_folder}/libhighs.a
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${LOHMM_HIGHS_DIR} -DFOLDER=${highs_folder}
            -DCOMPILER=${CMAKE_CXX_COMPILER} -DGENERATOR=${CMAKE_GENERATOR}
            -DMAKE_PROGRAM=${CMAKE_MAKE_PROGRAM} -P ${CMAKE_CURRENT_LIST_DIR}/BuildHighs.cmake
    COMMENT "HiGHS, which takes a minute or two the first time" VERBATIM)
  # Its C interface needs none of the settings that its own build writes into this header.
  file(CONFIGURE OUTPUT ${highs_folder}/include/HConfig.h CONTENT "")
  add_library(lohmm_highs STATIC IMPORTED)
  set_target_properties(lohmm_highs PROPERTIES IMPORTED_LOCATION ${highs_folder}/libhighs.a
    INTERFACE_INCLUDE_DIRECTORIES "${LOHMM_HIGHS_DIR}/src;${highs_folder}/include")
  add_dependencies(lohmm_highs lohmm_highs_build)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

lohmm_fetch(catch2
  DEBIAN bookworm catch2 FILE catch2_2.13.10.orig.tar.gz
  SHA256 2f4fe284449cf17394350e027ae21958973a61b9161197d416e2dfca16167686
  UPSTREAM https://github.com/catchorg/Catch2 182c910b4b63ff587a3440e08f84f70497e49a81)
lohmm_header_library(catch2 ${LOHMM_CATCH2_DIR}/single_include)

if(NOT EMSCRIPTEN)
  lohmm_fetch(cli11
    DEBIAN bookworm cli11 FILE cli11_2.1.2+ds.orig.tar.xz
    SHA256 8143d20b688e98ccce8e24562d3b68e5f47c12e896c42c7ca8553dbde5bed55d
    UPSTREAM https://github.com/CLIUtils/CLI11 70f8072f9dd2292fd0b9f9e5f58e279f60483ed3)
  lohmm_header_library(lohmm_cli11 ${LOHMM_CLI11_DIR}/include)
  return()
endif()

lohmm_fetch(imgui
  DEBIAN trixie imgui FILE imgui_1.90.1+ds.orig.tar.xz
  SHA256 ecce377df0f90b292f15dcbd83d438bddc162b2388c881132bde18c787572a1c
  UPSTREAM https://github.com/ocornut/imgui d6cb3c923d28dcebb2d8d9605ccc7229ccef19eb)
# Gives <imgui.h>, <imgui_stdlib.h>, <imgui_impl_glfw.h> and <imgui_impl_opengl3.h>, on WebGL2.
lohmm_source_library(imgui ${LOHMM_IMGUI_DIR}
  "${LOHMM_IMGUI_DIR};${LOHMM_IMGUI_DIR}/backends;${LOHMM_IMGUI_DIR}/misc/cpp"
  imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp misc/cpp/imgui_stdlib.cpp
  backends/imgui_impl_glfw.cpp backends/imgui_impl_opengl3.cpp)
target_compile_definitions(imgui PUBLIC IMGUI_IMPL_OPENGL_ES3)
target_compile_options(imgui PRIVATE -Os)
target_link_options(imgui INTERFACE -sUSE_GLFW=3 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)

include(${CMAKE_CURRENT_LIST_DIR}/LessonData.cmake)

# Sets the cache entry `variable` to the path of an installed font.
function(lohmm_find_font variable file package)
  find_file(${variable} ${file} NO_CMAKE_FIND_ROOT_PATH
    PATHS /usr/share/fonts $ENV{HOME}/.local/share/fonts $ENV{HOME}/Library/Fonts
    PATH_SUFFIXES opentype/inter truetype/dejavu inter dejavu OTF TTF)
  if(NOT ${variable})
    message(FATAL_ERROR "The font ${file} is missing. Install Debian's `${package}`, "
                        "or configure with -D${variable}=<its path>.")
  endif()
endfunction()

lohmm_find_font(LOHMM_FONT_REGULAR Inter-Regular.otf fonts-inter)
lohmm_find_font(LOHMM_FONT_BOLD Inter-SemiBold.otf fonts-inter)
lohmm_find_font(LOHMM_FONT_MONO DejaVuSansMono.ttf fonts-dejavu-core)
