# make runs one job at a time unless told otherwise, so a plain `cmake --build build` would leave
# all cores but one idle. This sends it through a wrapper with a default that -j still overrides.
set(wrapper ${PROJECT_BINARY_DIR}/CMakeFiles/parallel-make)
if(CMAKE_GENERATOR STREQUAL "Unix Makefiles" AND NOT CMAKE_MAKE_PROGRAM STREQUAL wrapper)
  include(ProcessorCount)
  ProcessorCount(cores)
  cmake_host_system_information(RESULT memory_mib QUERY AVAILABLE_PHYSICAL_MEMORY)
  math(EXPR jobs_that_fit "${memory_mib} / 1280")
  set(jobs 8)  # No more than this, for the sake of others on a cluster's login node.
  foreach(limit ${cores} ${jobs_that_fit})
    if(limit LESS jobs)
      set(jobs ${limit})
    endif()
  endforeach()
  if(jobs GREATER 1)
    file(WRITE ${wrapper} "#!/bin/sh\n"
         "[ -z \"$MAKEFLAGS\" ] && set -- -j${jobs} \"$@\"\n"
         "exec '${CMAKE_MAKE_PROGRAM}' \"$@\"\n")
    file(CHMOD ${wrapper} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                      WORLD_READ WORLD_EXECUTE)
    set_property(CACHE CMAKE_MAKE_PROGRAM PROPERTY VALUE ${wrapper})
  endif()
endif()
