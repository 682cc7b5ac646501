// A results folder keeps a copy of each instance, named by its hash. So a run can be repeated, and
// a queued job is not changed, whatever has become of the experiment's own files.
#pragma once

#include <filesystem>
#include <string>

#include "harness/experiment.hpp"
#include "records/folder.hpp"

namespace hopt {

/// As InstanceInfo::hash has it: the instance's name plays no part.
std::string hash_of(Instance instance);

/// Writes the copies that the folder lacks.
void save_instance_copies(const std::filesystem::path& results, const Experiment& experiment);

}  // namespace hopt
