# A compiler cache does better with single files, of which few change at a time.
set(hopt_batches ${HOPT_BATCHES})
if(HOPT_BATCHES STREQUAL AUTO AND CMAKE_CXX_COMPILER_LAUNCHER)
  set(hopt_batches OFF)
endif()

# A compiler spends most of its time on the same headers and templates, again for each file. So a
# target's files are compiled 30 at a time, in the order of their paths, as one translation unit.
# Private names must therefore differ throughout a target, even where they could be overloads.
function(hopt_compile_in_batches target)
  if(NOT hopt_batches)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 30)
  # A variable may share its name with another file's constant, and no file is the main one.
  target_compile_options(${target} PRIVATE -Wno-shadow
                         "$<$<CXX_COMPILER_ID:GNU>:-Wshadow=local;-Wno-subobject-linkage>")
endfunction()

function(hopt_set_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                                             OPTIMIZE_DEPENDENCIES ON)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                       PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # No fused multiply-add, so that a seed means the same on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                         -fno-semantic-interposition $<$<BOOL:${HOPT_WARNINGS_AS_ERRORS}>:-Werror>)
  hopt_compile_in_batches(${target})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12[.]")
    # When optimising, GCC 12 sees impossible copies in any "text" + std::string.
    set(false_alarms -Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds)
    target_compile_options(${target} PRIVATE "$<$<CONFIG:Release,RelWithDebInfo>:${false_alarms}>")
  endif()
  if(HOPT_SANITIZE)
    target_compile_options(${target} PRIVATE ${hopt_sanitizers} -g1 -D_GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC ${hopt_sanitizers})
  endif()
endfunction()
set(hopt_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)

# Compiles the headers once, for the targets that pass `name` to hopt_use_precompiled_headers.
function(hopt_add_precompiled_headers name)
  if(NOT hopt_precompiles)
    return()
  endif()
  set(empty ${PROJECT_BINARY_DIR}/generated/empty.cpp)
  file(CONFIGURE OUTPUT ${empty} CONTENT "")
  add_library(${name} STATIC ${empty})
  hopt_set_compile_options(${name})
  target_link_libraries(${name} PRIVATE fmt::fmt)
  target_precompile_headers(${name} PRIVATE <algorithm> <atomic> <charconv> <chrono> <cmath>
                            <filesystem> <functional> <map> <memory> <mutex> <numeric> <optional>
                            <set> <span> <sstream> <string> <thread> <unordered_map> <vector>
                            <fmt/format.h> ${ARGN})
endfunction()

function(hopt_use_precompiled_headers target name)
  if(hopt_precompiles)
    target_precompile_headers(${target} REUSE_FROM ${name})
    # A program would otherwise get -fPIE, which the headers were not compiled with.
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
    target_compile_options(${target} PRIVATE -fPIC)
  endif()
endfunction()

# Only GCC shares them between -O levels, and from version 13 on, the level sets options of the
# target that must not differ.
set(hopt_precompiles OFF)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13
   AND hopt_batches AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
  set(hopt_precompiles ON)
endif()

# For code outside the solver's loops, where higher levels only make the build slower.
function(hopt_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# For code that only directs the work, or waits for it. Only a first build gains much by this.
function(hopt_optimise_barely target)
  if(NOT hopt_batches)
    hopt_optimise_lightly(${target})
    return()
  endif()
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
  # At this level GCC cannot follow std::optional's flag.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endfunction()

# One library for each folder of src/. USES names the folders it may include from, and
# EXCEPT the files that are not part of it.
function(hopt_add_folder folder)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "LIGHTLY_OPTIMISED;OWN_HEADERS" "" "USES;LIBRARIES;EXCEPT")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(pattern ${ARG_EXCEPT})
    list(FILTER sources EXCLUDE REGEX "/src/${folder}/${pattern}")
  endforeach()
  add_library(hopt_${folder} STATIC ${sources})
  hopt_set_compile_options(hopt_${folder})
  list(TRANSFORM ARG_USES PREPEND hopt_)
  target_link_libraries(hopt_${folder} PUBLIC ${ARG_USES} PRIVATE fmt::fmt ${ARG_LIBRARIES})
  if(ARG_LIGHTLY_OPTIMISED)
    hopt_optimise_lightly(hopt_${folder})
  elseif(HOPT_SANITIZE)
    # Only the solver's loops run for long enough to repay optimising under the sanitizers.
    target_compile_options(hopt_${folder} PRIVATE -O1)
    set(ARG_OWN_HEADERS ON)
  endif()
  if(NOT ARG_OWN_HEADERS)
    hopt_use_precompiled_headers(hopt_${folder} hopt_common_headers)
  endif()
endfunction()
