cmake_minimum_required(VERSION 3.22)
project(hopt VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Scheduling on parallel production lines: solver and benchmark harness")

option(HOPT_BUILD_TESTS "Build the tests" OFF)
option(HOPT_BUILD_BENCHMARKS "Build the Google Benchmark program" OFF)
option(HOPT_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
add_subdirectory(src)
include(cmake/BuildFacts.cmake)

if(HOPT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
