// What `hopt run` and `hopt submit` do to a results folder before any run begins.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "harness/backlog.hpp"
#include "harness/experiment.hpp"

namespace hopt {

/// The ids of the runs of these methods. A label that no method has stands for all points of the
/// grid that it begins. Throws InputError if there is none.
std::set<std::string> runs_of_methods(const RunPlan& plan, const std::vector<std::string>& labels);

/// Warns where a command's files are no longer those that made its results, other than `redone`.
void warn_of_changed_commands(const Experiment& experiment, const std::filesystem::path& results,
                              const std::set<std::string>& redone, const WarningSink& warn);

/// Warns where a pending command's program or script is not to be found. It is no error, since a
/// job may load a module that has it.
void warn_of_missing_programs(const Experiment& experiment, const std::vector<PendingRun>& pending,
                              const WarningSink& warn);

/// Stores the plan and its instances, sets aside the records of `redone`, and clears what killed
/// sweeps have left.
void prepare_folder(const Experiment& experiment, const std::filesystem::path& results,
                    const std::set<std::string>& redone);

}  // namespace hopt
