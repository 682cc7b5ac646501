# A project of its own. It uses an installed hopt, or fetches the repository in HOPT_GIT_URL.
cmake_minimum_required(VERSION 3.22)
project(hopt_examples LANGUAGES CXX)

set(HOPT_GIT_URL "" CACHE STRING "Repository to fetch hopt from; empty for an installed hopt")
set(HOPT_GIT_TAG main CACHE STRING "Branch, tag or commit to fetch")

if(HOPT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(hopt GIT_REPOSITORY ${HOPT_GIT_URL} GIT_TAG ${HOPT_GIT_TAG})
  FetchContent_MakeAvailable(hopt)
else()
  find_package(hopt 1.0 REQUIRED)
endif()

add_executable(solve_small_plant solve_small_plant.cpp)
target_link_libraries(solve_small_plant PRIVATE hopt::hopt)

find_package(MPI COMPONENTS CXX)
if(MPI_FOUND)
  add_executable(solve_with_mpi solve_with_mpi.cpp)
  target_link_libraries(solve_with_mpi PRIVATE hopt::hopt MPI::MPI_CXX)
endif()
