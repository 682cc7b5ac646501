#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/backlog.hpp"
#include "harness/experiment.hpp"
#include "harness/slurm/profile.hpp"

namespace hopt {

/// Runs that need the same cores, time and options.
struct JobArray {
  std::string name{};  ///< Of the Slurm job and of its files; unique to its runs and folder.
  int ranks = 1;
  int threads = 1;
  std::optional<double> run_seconds{};  ///< The longest that one run may take.
  std::vector<std::vector<PlannedRun>> tasks{};
  std::vector<std::string> sbatch_options{};  ///< Their method's; they override the profile's.
};

/// All are absolute.
struct JobPaths {
  std::filesystem::path program{};
  std::filesystem::path results{};
  std::filesystem::path experiment_folder{};
};

/// The profile's array_limit must be set.
std::vector<JobArray> arrays_for(const Experiment& experiment,
                                 const std::vector<PendingRun>& pending,
                                 const ClusterProfile& profile, const JobPaths& paths);

std::string array_script(const JobArray& array, ClusterProfile profile, const JobPaths& paths);
std::string report_script(const std::string& name, const ClusterProfile& profile,
                          const JobPaths& paths);

/// Slurm fails a job whose log has no folder, so it must be made first.
std::filesystem::path log_folder(const std::filesystem::path& results);

}  // namespace hopt
