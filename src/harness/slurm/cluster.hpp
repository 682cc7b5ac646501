// What we ask of Slurm's own commands.
#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "harness/slurm/profile.hpp"

namespace hopt {

/// Throws InputError unless Slurm's commands are on the PATH.
void require_slurm();

/// Fills in the array limit and the launcher: as the cluster has them if `ask`, else as is usual.
void complete_profile(ClusterProfile& profile, bool ask);

/// What earlier submissions to a results folder still have waiting or running.
struct QueuedWork {
  std::set<std::string> run_ids{};
  std::set<std::string> job_ids{};  ///< Of the arrays.
  std::set<std::string> scripts{};  ///< Of any job, by name without the extension.
};

QueuedWork queued_work(const std::filesystem::path& results);

/// Returns the job's id. It starts once the jobs in `after` have ended, however they end.
std::string submit_script(const std::filesystem::path& script, const std::set<std::string>& after);

}  // namespace hopt
