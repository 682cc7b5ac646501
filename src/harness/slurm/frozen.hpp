// What a Slurm task is to do, stored beside the copies of its instances. A job may wait for days,
// and must not be changed or broken by edits made to the experiment in the meantime.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/experiment.hpp"

namespace hopt {

/// `hopt run` takes a file with this extension in place of an experiment.
constexpr const char* task_extension = ".task";

/// RESULTS/slurm/JOB/NUMBER.task
std::filesystem::path task_path(const std::filesystem::path& results, const std::string& job,
                                const std::string& number);

/// Their ids; none if the file is absent or damaged, as the task can then do none.
std::vector<std::string> runs_in_task(const std::filesystem::path& path);

/// Outside commands run in the current folder.
Experiment read_task(const std::filesystem::path& path);

}  // namespace hopt
