# Looks for everything first, so that one message can name all that is missing.
set(missing "")
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 OLD)  # Boost's headers alone come without a CMake package.
endif()

# hopt_require(DEBIAN_PACKAGE <arguments of find_package>)
macro(hopt_require package name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing "${name} (${package})")
  endif()
endmacro()

macro(hopt_require_module package prefix module)
  if(PkgConfig_FOUND)
    pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${module} ${ARGN})
  endif()
  if(NOT ${prefix}_FOUND)
    list(APPEND missing "${module} (${package})")
  endif()
endmacro()

set(MPI_CXX_SKIP_MPICXX ON)
set(hopt_has_mpi OFF)
if(HOPT_MPI)
  hopt_require("libopenmpi-dev, or -DHOPT_MPI=OFF" MPI COMPONENTS CXX)
  set(hopt_has_mpi ${MPI_FOUND})
endif()
hopt_require(g++ OpenMP COMPONENTS CXX)
hopt_require(libfmt-dev fmt)
hopt_require(nlohmann-json3-dev nlohmann_json)
hopt_require(pkgconf PkgConfig)
# Only some builds of CBC pass on the libraries that they rest on, and we call those too.
hopt_require_module(coinor-libcbc-dev HOPT_CBC cbc cgl osi-clp clp osi coinutils)
hopt_require_module(coinor-libclp-dev HOPT_CLP clp)
hopt_require_module(libhwy-dev HOPT_HWY libhwy)

if(HOPT_BUILD_PROGRAM)
  hopt_require(libyaml-cpp-dev yaml-cpp)
  hopt_require(libcli11-dev CLI11)
  hopt_require(libboost-dev Boost)
endif()
if(HOPT_BUILD_TESTS)
  hopt_require("libgtest-dev libgmock-dev" GTest CONFIG)
endif()
if(HOPT_BUILD_BENCHMARKS)
  hopt_require(libbenchmark-dev benchmark)
endif()

if(HOPT_MPI STREQUAL AUTO AND missing MATCHES "^MPI [^;]*$")
  message(WARNING "MPI was not found, so hopt will use the threads of one process only. Load or "
          "install MPI (libopenmpi-dev), or pass -DHOPT_MPI=OFF to go without it in silence.")
elseif(missing)
  list(JOIN missing "\n  " missing)
  message(FATAL_ERROR "hopt needs libraries that were not found (their Debian packages in brackets):\n"
          "  ${missing}\n"
          "With root, scripts/setup installs them. Without, load their modules, or install them in "
          "a folder of your own and name it in CMAKE_PREFIX_PATH. See docs/install.md.")
endif()

# yaml-cpp's target gained its namespace in version 0.8.
if(TARGET yaml-cpp AND NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
