hopt_add_precompiled_headers(hopt_test_headers <gmock/gmock.h> <gtest/gtest.h>)
if(TARGET hopt_test_headers)
  target_link_libraries(hopt_test_headers PRIVATE GTest::gmock)
endif()

# Optimised in every build: otherwise it takes most of the tests' time under the sanitizers.
add_library(hopt_brute_force STATIC fixtures/brute_force.cpp)
hopt_set_compile_options(hopt_brute_force)
target_compile_options(hopt_brute_force PRIVATE -O2)
target_include_directories(hopt_brute_force PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# Tests mirror the source: tests/FOLDER holds the tests of src/FOLDER.
foreach(folder support model io search pricing master parallel exact methods records harness report)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  set(target ${folder}_tests)
  add_executable(${target} ${sources})
  hopt_set_compile_options(${target})
  hopt_optimise_barely(${target})
  hopt_use_precompiled_headers(${target} hopt_test_headers)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE HOPT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE hopt_${folder} hopt_model hopt_brute_force GTest::gmock
                                          GTest::gtest_main fmt::fmt nlohmann_json::nlohmann_json)
  add_test(NAME ${folder} COMMAND ${target})
endforeach()
target_link_libraries(search_tests PRIVATE PkgConfig::HOPT_HWY)
target_link_libraries(exact_tests PRIVATE PkgConfig::HOPT_HWY)
# The longest start first.
set_tests_properties(exact pricing PROPERTIES COST 100)

# For scripts/sanitize.
add_executable(threaded_solves EXCLUDE_FROM_ALL races/threaded_solves.cpp)
hopt_set_compile_options(threaded_solves)
target_include_directories(threaded_solves PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(threaded_solves PRIVATE hopt_methods fmt::fmt)
