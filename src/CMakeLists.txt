set(json $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)  # Headers only: users need not have it.
if(hopt_has_mpi)
  set(mpi MPI::MPI_CXX)
  set(other_ranks ranks_without_mpi.cpp)
else()
  set(mpi "")
  set(other_ranks ranks.cpp)
endif()
hopt_add_precompiled_headers(hopt_common_headers)

hopt_add_folder(support  LIGHTLY_OPTIMISED)
hopt_add_folder(model    USES support LIGHTLY_OPTIMISED)
hopt_add_folder(io       USES model LIBRARIES ${json} LIGHTLY_OPTIMISED)
hopt_add_folder(search   USES model LIBRARIES PkgConfig::HOPT_HWY)
hopt_add_folder(pricing  USES search LIBRARIES PkgConfig::HOPT_HWY)
hopt_add_folder(master   USES search LIBRARIES PkgConfig::HOPT_CBC EXCEPT cbc_child/)
hopt_add_folder(parallel USES support LIBRARIES ${mpi} OpenMP::OpenMP_CXX EXCEPT ${other_ranks}
                         LIGHTLY_OPTIMISED OWN_HEADERS)
hopt_add_folder(exact    USES master pricing parallel LIBRARIES PkgConfig::HOPT_HWY)
hopt_add_folder(methods  USES exact master pricing parallel io LIGHTLY_OPTIMISED)
# The search's inner loop where earliness costs.
set_source_files_properties(model/cheapest_timing.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
include(${PROJECT_SOURCE_DIR}/cmake/BuildFacts.cmake)
include(${PROJECT_SOURCE_DIR}/cmake/CbcChild.cmake)
# Highway's files include themselves once for each instruction set, and after a precompiled header
# GCC mishandles the pragmas with which they switch.
set_source_files_properties(search/insertion_scan_vector.cpp pricing/heuristic/front_extension.cpp
                            search/beam/best_successor.cpp exact/time_indexed_line.cpp
                            PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# What include/hopt declares.
add_library(hopt INTERFACE)
add_library(hopt::hopt ALIAS hopt)
target_link_libraries(hopt INTERFACE hopt_methods hopt_io)
set(hopt_library_parts support model io search pricing master parallel exact methods)
list(TRANSFORM hopt_library_parts PREPEND hopt_)
set(hopt_library_parts ${hopt_library_parts} PARENT_SCOPE)

if(NOT HOPT_BUILD_PROGRAM)
  return()
endif()

hopt_add_folder(records  USES io LIBRARIES ${json} LIGHTLY_OPTIMISED)
hopt_add_folder(harness  USES methods records LIBRARIES yaml-cpp::yaml-cpp ${json} LIGHTLY_OPTIMISED)
hopt_add_folder(report   USES records LIBRARIES Boost::headers ${json} LIGHTLY_OPTIMISED)
hopt_optimise_barely(hopt_harness)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(hopt_cli ${cli_sources})
hopt_set_compile_options(hopt_cli)
hopt_optimise_barely(hopt_cli)
hopt_use_precompiled_headers(hopt_cli hopt_common_headers)
target_link_libraries(hopt_cli PRIVATE hopt_harness hopt_report hopt CLI11::CLI11 fmt::fmt ${json})
set_target_properties(hopt_cli PROPERTIES OUTPUT_NAME hopt
                                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
