# The compiled part of the Python package. pip builds it through scikit-build-core, and installs it
# into the package's folder; see pyproject.toml.
find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "hopt's Python package needs Python 3.11 or later with its headers "
                      "(Debian's python3-dev). See docs/python.md.")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS bindings/module.cpp)
hopt_set_compile_options(_core)
hopt_optimise_barely(_core)
hopt_optimise_barely(nanobind-static)
set_target_properties(nanobind-static PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF UNITY_BUILD ON
                                                 UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(_core PRIVATE HOPT_HAS_MPI=$<BOOL:${hopt_has_mpi}>)
target_link_libraries(_core PRIVATE hopt hopt_report fmt::fmt nlohmann_json::nlohmann_json
                                    OpenMP::OpenMP_CXX)
# Other modules in the process may hold other versions of the same templates.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

set_target_properties(_core hopt_cli hopt_cbc_child PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _core DESTINATION .)
install(TARGETS hopt_cli DESTINATION bin)
foreach(beside . bin)  # src/master/cbc_process.cpp says why.
  install(TARGETS hopt_cbc_child DESTINATION ${beside})
endforeach()
hopt_install_shipped_files(share/hopt)
