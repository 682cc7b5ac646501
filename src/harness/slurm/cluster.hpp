// What we ask of Slurm's own commands.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "harness/slurm/profile.hpp"

namespace hopt {

/// Throws InputError unless Slurm's commands are on the PATH.
void require_slurm();

/// Fills in the array limit and the launcher: as the cluster has them if `ask`, else as is usual.
/// A cluster that the environment names goes into its options, so that the scripts tell where to
/// look.
void complete_profile(ClusterProfile& profile, bool ask);

/// As sbatch's --clusters has it; empty for the default one.
std::string cluster_of(const ClusterProfile& profile);

struct QueuedTask {
  std::string id{};  ///< JOB_TASK
  bool running = false;
  std::string reason{};  ///< Why it waits, as squeue says.
  std::filesystem::path file{};
};

/// What earlier submissions to a results folder still have waiting or running.
struct QueuedWork {
  std::map<std::string, QueuedTask> runs{};                ///< By their ids.
  std::map<std::string, std::set<std::string>> job_ids{};  ///< Of the arrays, by cluster.
  std::set<std::string> scripts{};  ///< Of any job, by name without the extension.
};

QueuedWork queued_work(const std::filesystem::path& results);

/// Writes the script and returns its job's id. That starts once the jobs in `after` have ended,
/// however they end.
std::string submit_script(const std::filesystem::path& script, const std::string& text,
                          const std::set<std::string>& after);

}  // namespace hopt
