# cmake -DAPI=... -DARCHIVES=... -DOUTPUT=... -DLINKER=... -DNM=... -DOBJCOPY=... -P Seal.cmake
# Links the interface and all that it needs into one object, and gives each symbol that is not
# public the suffix ".lohmm". A program can then have its own zlib, Expat, HiGHS and so on.
# Making the symbols local would not do: the linker merges inline functions by their groups' names.
cmake_minimum_required(VERSION 3.25)

execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND ${LINKER} -r -o ${OUTPUT}.open --whole-archive ${API} --no-whole-archive
          --start-group ${ARCHIVES} --end-group)
execute_process(COMMAND_ERROR_IS_FATAL ANY OUTPUT_VARIABLE table
  COMMAND ${NM} --defined-only --portability ${OUTPUT}.open)

# Lines are "name type ...". Local C++ names count too, since some of them name groups.
string(REGEX MATCHALL "[^ \n]+ [A-Za-z] " symbols "${table}")
list(FILTER symbols INCLUDE REGEX "^_Z| [A-Zu] $")
list(FILTER symbols EXCLUDE REGEX "^_Z(T[ISV])?NK?5lohmm2v1")
list(TRANSFORM symbols REPLACE "(.+) . " "\\1 \\1.lohmm")
list(REMOVE_DUPLICATES symbols)
list(JOIN symbols "\n" renames)
file(WRITE ${OUTPUT}.renames "${renames}\n")

execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND ${OBJCOPY} --redefine-syms=${OUTPUT}.renames ${OUTPUT}.open ${OUTPUT})
file(REMOVE ${OUTPUT}.open ${OUTPUT}.renames)
