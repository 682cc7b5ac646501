#include "support/build_info.hpp"

#include "build_facts.hpp"  // Written by cmake/WriteBuildFacts.cmake.

namespace hopt {

const BuildInfo& build_info() {
  static const BuildInfo info{build_facts::version,
                              build_facts::commit,
                              build_facts::compiler,
                              build_facts::build_type,
                              {{"CBC", build_facts::cbc},
                               {"CLP", build_facts::clp},
                               {"OpenMP", build_facts::openmp},
                               {"Highway", build_facts::highway},
                               {"yaml-cpp", build_facts::yaml_cpp},
                               {"nlohmann-json", build_facts::nlohmann_json},
                               {"fmt", build_facts::fmt},
                               {"CLI11", build_facts::cli11},
                               {"Boost", build_facts::boost}}};
  return info;
}

}  // namespace hopt
