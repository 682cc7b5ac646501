# Gives src/support/build_info.cpp the versions and the commit.
set(facts ${PROJECT_BINARY_DIR}/generated/build_facts.hpp)
configure_file(${CMAKE_CURRENT_LIST_DIR}/build_facts.hpp.in ${facts}.in @ONLY)
set(write_facts ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DTEMPLATE=${facts}.in
                -DOUTPUT=${facts} -P ${CMAKE_CURRENT_LIST_DIR}/WriteBuildFacts.cmake)
execute_process(COMMAND ${write_facts})  # Linters need the header before any build.
add_custom_target(hopt_build_facts COMMAND ${write_facts} BYPRODUCTS ${facts} VERBATIM)
add_dependencies(hopt_support hopt_build_facts)
target_include_directories(hopt_support PRIVATE ${PROJECT_BINARY_DIR}/generated)
