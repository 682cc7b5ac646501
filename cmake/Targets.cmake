function(hopt_set_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                       PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # No fused multiply-add, so that a seed means the same on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                         -fno-semantic-interposition $<$<BOOL:${HOPT_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# One library for each folder of src/. USES names the folders it may include from.
function(hopt_add_folder folder)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "USES;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    add_library(hopt_${folder} INTERFACE)
    return()
  endif()
  add_library(hopt_${folder} STATIC ${sources})
  hopt_set_compile_options(hopt_${folder})
  list(TRANSFORM ARG_USES PREPEND hopt_)
  target_link_libraries(hopt_${folder} PUBLIC ${ARG_USES} PRIVATE fmt::fmt ${ARG_LIBRARIES})
endfunction()
