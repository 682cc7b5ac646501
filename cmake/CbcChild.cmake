# Builds hopt-cbc, the program in which CBC runs, and puts its bytes into hopt_master.
file(GLOB cbc_child_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/master/cbc_child/*.cpp)
add_executable(hopt_cbc_child ${cbc_child_sources})
hopt_set_compile_options(hopt_cbc_child)
hopt_optimise_lightly(hopt_cbc_child)
target_link_libraries(hopt_cbc_child PRIVATE hopt_support PkgConfig::HOPT_CBC fmt::fmt)
set_target_properties(hopt_cbc_child PROPERTIES OUTPUT_NAME hopt-cbc
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/cbc_child)

# Not an ordinary source, since a compiler cache would not see that the included file has changed.
set(cbc_image ${CMAKE_CURRENT_BINARY_DIR}/cbc_image.o)
add_custom_command(OUTPUT ${cbc_image}
  COMMAND ${CMAKE_CXX_COMPILER} -c
          ${CMAKE_CURRENT_LIST_DIR}/cbc_image.S "-DIMAGE=\"$<TARGET_FILE:hopt_cbc_child>\""
          -o ${cbc_image}
  DEPENDS hopt_cbc_child ${CMAKE_CURRENT_LIST_DIR}/cbc_image.S VERBATIM)
target_sources(hopt_master PRIVATE ${cbc_image})
target_link_libraries(hopt_master PRIVATE ${CMAKE_DL_LIBS})
