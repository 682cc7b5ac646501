#include "harness/slurm/cluster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <sstream>

#include "harness/child.hpp"
#include "harness/slurm/frozen.hpp"
#include "hopt/errors.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

CommandResult call(const std::vector<std::string>& arguments) {
  return run_command({.arguments = arguments, .time_limit = 300});
}

std::string output_of(const std::vector<std::string>& arguments) {
  const CommandResult result = call(arguments);
  if (result.succeeded()) return result.output;
  throw std::runtime_error(fmt::format("{} failed with {}", arguments.front(), failure_of(result)));
}

std::optional<int> max_array_size() {
  const std::string config = call({"scontrol", "show", "config"}).output;
  std::istringstream line(config.substr(std::min(config.find("\nMaxArraySize"), config.size())));
  std::string word;
  int size = 0;
  if (line >> word >> word >> size && size > 0) return size;
  return std::nullopt;
}

bool srun_has_pmix() {
  const CommandResult result = call({"srun", "--mpi=list"});
  return (result.output + result.errors).find("pmix") != std::string::npos;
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
  if (!profile.array_limit && ask) profile.array_limit = max_array_size();
  if (!profile.array_limit) profile.array_limit = usual_array_limit;
  if (profile.launcher.empty()) {
    profile.launcher = !ask || srun_has_pmix() ? "srun --mpi=pmix" : "mpirun --bind-to none";
  }
  // Plain srun aborts in MPI_Init on most clusters, and plain mpirun binds a rank to one core.
  if (profile.launcher == "srun") profile.launcher += " --mpi=pmix";
  if (profile.launcher == "mpirun") profile.launcher += " --bind-to none";
}

QueuedWork queued_work(const fs::path& results) {
  QueuedWork work;
  if (!fs::exists(results / "slurm")) return work;
  // The job's name leads to its files, so nothing has to be written down after sbatch returns.
  std::istringstream lines(
      output_of({"squeue", "--noheader", "--all", "--array", fmt::format("--user={}", getuid()),
                 "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%F %K %j"}));
  for (std::string job, task, name; lines >> job >> task && std::getline(lines >> std::ws, name);) {
    const fs::path file = task_path(results, name, task);
    std::error_code ignored;
    if (!name.starts_with("hopt-") || !fs::exists(file, ignored)) continue;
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
  const std::string output(trimmed(output_of(arguments)));
  const std::string line = output.substr(output.rfind('\n') + 1);
  return line.substr(0, line.find(';'));
}

}  // namespace hopt
