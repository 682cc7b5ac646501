#include "harness/slurm/cluster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "harness/child.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/slurm/variables.hpp"
#include "hopt/errors.hpp"
#include "parallel/launcher.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

/// `script` is the text that sbatch is given, if any.
CommandResult call(const std::vector<std::string>& arguments, const std::string& script = {}) {
  const auto hides = [&](std::string_view name) { return would_mislead_slurm(name, script); };
  return run_command({.arguments = arguments, .time_limit = 300, .hides = hides});
}

std::string hint_for(const std::string& errors) {
  if (errors.find("job array") != std::string::npos) {
    return "; set a lower array_limit in a cluster profile";
  }
  if (errors.find("Submit") != std::string::npos) {  // As in QOSMaxSubmitJobPerUserLimit.
    return "; raise runs_per_task in a cluster profile, or submit again when jobs have ended";
  }
  return {};
}

std::string output_of(const std::vector<std::string>& arguments, const std::string& script = {}) {
  const CommandResult result = call(arguments, script);
  if (result.succeeded()) return result.output;
  throw std::runtime_error(fmt::format("{} failed with {}{}", arguments.front(), failure_of(result),
                                       hint_for(result.errors)));
}

/// One setting limits an array's indices, and another its tasks.
std::optional<int> largest_array() {
  const std::string config = call({"scontrol", "show", "config"}).output;
  std::optional<int> largest;
  for (const char* setting : {"\nMaxArraySize", "max_array_tasks"}) {
    const std::size_t equals = config.find('=', config.find(setting));
    int size = 0;
    if (equals != std::string::npos) std::istringstream(config.substr(equals + 1)) >> size;
    if (size > 0) largest = std::min(size, largest.value_or(size));
  }
  return largest;
}

bool srun_offers(const std::string& mpi_type) {
  const CommandResult result = call({"srun", "--mpi=list"});
  return (result.output + result.errors).find(mpi_type) != std::string::npos;
}

}  // namespace

void require_slurm() {
  if (call({"sbatch", "--usage"}).end != CommandResult::End::not_started) return;
  throw InputError(
      "sbatch is not on the PATH; submit from a cluster's login node, print the scripts with "
      "--dry-run, or use 'hopt run' here");
}

void complete_profile(ClusterProfile& profile, bool ask) {
  constexpr int usual_array_limit = 1000;
  if (const std::optional<int> largest = ask ? largest_array() : std::nullopt) {
    profile.array_limit = std::min(*largest, profile.array_limit.value_or(*largest));
  }
  if (!profile.array_limit) profile.array_limit = usual_array_limit;
  const std::string mpi_type = srun_mpi_type();
  if (profile.launcher.empty())
    profile.launcher = !ask || srun_offers(mpi_type) ? "srun" : "mpirun";
  // Plain srun aborts in MPI_Init on most clusters, and plain mpirun binds a rank to one core.
  if (profile.launcher == "srun") profile.launcher += " --mpi=" + mpi_type;
  if (profile.launcher == "mpirun") profile.launcher += " --bind-to none";
}

QueuedWork queued_work(const fs::path& results) {
  QueuedWork work;
  if (!fs::exists(results / "slurm")) return work;
  // A job's script leads to its files, so nothing has to be written down after sbatch returns.
  std::istringstream lines(
      output_of({"squeue", "--noheader", "--all", "--array", fmt::format("--user={}", getuid()),
                 "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%F %K %o"}));
  for (std::string job, task, path; lines >> job >> task && std::getline(lines >> std::ws, path);) {
    const fs::path script = path;
    std::error_code ignored;
    if (!fs::equivalent(script.parent_path(), results / "slurm", ignored)) continue;
    work.scripts.insert(script.stem());
    const fs::path file = task_path(results, script.stem(), task);
    if (!fs::exists(file, ignored)) continue;
    work.job_ids.insert(job);
    for (const PlannedRun& run : parse_plan(read_file(file)).runs) work.run_ids.insert(run.id);
  }
  return work;
}

std::string submit_script(const fs::path& script, const std::set<std::string>& after) {
  std::vector<std::string> arguments{"sbatch", "--parsable"};
  if (!after.empty())
    arguments.push_back(fmt::format("--dependency=afterany:{}", fmt::join(after, ":")));
  arguments.push_back(script);
  // The last line is ID or ID;CLUSTER. A site's plugins may say more before it.
  const std::string output(trimmed(output_of(arguments, read_file(script))));
  const std::string line = output.substr(output.rfind('\n') + 1);
  return line.substr(0, line.find(';'));
}

}  // namespace hopt
