find_package(GTest REQUIRED)

# Tests mirror the source: tests/FOLDER holds the tests of src/FOLDER.
foreach(folder support model io search pricing master exact methods records harness report)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    hopt_set_compile_options(${folder}_tests)
    target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${folder}_tests PRIVATE HOPT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${folder}_tests PRIVATE hopt_${folder} hopt_model GTest::gmock GTest::gtest_main fmt::fmt)
    add_test(NAME ${folder} COMMAND ${folder}_tests)
  endif()
endforeach()
