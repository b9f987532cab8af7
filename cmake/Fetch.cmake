# lohmm_fetch(NAME [OPTIONAL] DEBIAN suite package FILE tarball SHA256 sum UPSTREAM git-url commit)
#
# Sets LOHMM_<NAME>_DIR to the unpacked source of a dependency. It comes from the cache, else from
# Debian's source package, else from upstream. -DLOHMM_<NAME>_DIR=... supplies one's own copy.
# An OPTIONAL one comes only from the checksummed tarball, and its folder may not exist.

if(NOT "$ENV{XDG_CACHE_HOME}" STREQUAL "")
  set(default_cache $ENV{XDG_CACHE_HOME}/lohmm)
else()
  set(default_cache $ENV{HOME}/.cache/lohmm)
endif()
set(LOHMM_CACHE_DIR ${default_cache} CACHE PATH "Where dependencies are kept, for all clones")

# Unpacks a verified tarball into `scratch`/source. Leaves nothing there if apt cannot get it.
function(lohmm_unpack_debian scratch suite package tarball sha256 severity)
  set(archive ${LOHMM_CACHE_DIR}/downloads/${tarball})
  find_program(LOHMM_APT_GET apt-get)
  if(NOT EXISTS ${archive} AND LOHMM_APT_GET)
    message(STATUS "Downloading ${tarball}")
    execute_process(
      COMMAND ${PROJECT_SOURCE_DIR}/scripts/debian-source.sh ${LOHMM_CACHE_DIR} ${suite} ${package})
  endif()
  if(NOT EXISTS ${archive})
    return()
  endif()
  file(SHA256 ${archive} found)
  if(NOT found STREQUAL sha256)
    file(REMOVE ${archive})
    message(${severity} "${tarball} has the checksum ${found}, not ${sha256}. "
                        "It was deleted; configure again to download it anew.")
    return()
  endif()
  file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${scratch}/unpacked)
  file(GLOB top_folder ${scratch}/unpacked/*)
  file(RENAME ${top_folder} ${scratch}/source)
endfunction()

# Checks one commit out into `scratch`/source. Leaves nothing there if git cannot get it.
# A tag could be moved, but a commit's hash vouches for its files.
function(lohmm_clone_upstream scratch url commit)
  message(STATUS "Cloning ${url} at ${commit}")
  file(MAKE_DIRECTORY ${scratch}/clone)
  foreach(step "init" "fetch;--depth=1;${url};${commit}" "checkout;--detach;${commit}")
    execute_process(COMMAND git --git-dir=.git --work-tree=. ${step} --quiet
      WORKING_DIRECTORY ${scratch}/clone RESULT_VARIABLE failed)
    if(failed)
      return()
    endif()
  endforeach()
  file(RENAME ${scratch}/clone ${scratch}/source)
endfunction()

function(lohmm_fetch name)
  cmake_parse_arguments(PARSE_ARGV 1 pin "OPTIONAL" "FILE;SHA256" "DEBIAN;UPSTREAM")
  string(TOUPPER LOHMM_${name}_DIR result)
  if(DEFINED CACHE{${result}})
    return()
  endif()
  string(SUBSTRING ${pin_SHA256} 0 12 short_sum)
  set(folder ${LOHMM_CACHE_DIR}/sources/${name}-${short_sum})
  set(${result} ${folder} PARENT_SCOPE)

  # Another clone may be configuring now, and an interrupted download must leave no half folder.
  file(LOCK ${LOHMM_CACHE_DIR}/sources DIRECTORY GUARD FUNCTION)
  if(EXISTS ${folder})
    return()
  endif()
  set(scratch ${LOHMM_CACHE_DIR}/sources/scratch)
  file(REMOVE_RECURSE ${scratch})
  set(severity FATAL_ERROR)
  if(pin_OPTIONAL)
    set(severity WARNING)
  endif()
  lohmm_unpack_debian(${scratch} ${pin_DEBIAN} ${pin_FILE} ${pin_SHA256} ${severity})
  if(NOT EXISTS ${scratch}/source AND pin_OPTIONAL)
    return()
  endif()
  if(NOT EXISTS ${scratch}/source)
    lohmm_clone_upstream(${scratch} ${pin_UPSTREAM})
  endif()
  if(NOT EXISTS ${scratch}/source)
    list(JOIN pin_UPSTREAM " at " upstream)
    message(FATAL_ERROR "Could not download ${name}. Put Debian's ${pin_FILE} into "
                        "${LOHMM_CACHE_DIR}/downloads, or get ${upstream} and configure with "
                        "-D${result}=<its folder>.")
  endif()
  file(RENAME ${scratch}/source ${folder})
  file(REMOVE_RECURSE ${scratch})
endfunction()
