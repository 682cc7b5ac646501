#include "harness/slurm/cluster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <sstream>

#include "harness/child.hpp"
#include "harness/command_line.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/slurm/variables.hpp"
#include "hopt/errors.hpp"
#include "parallel/launcher.hpp"
#include "parallel/ranks.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

/// `script` is the text that sbatch is given, if any.
CommandResult call(const std::vector<std::string>& arguments, const std::string& script = {}) {
  const auto hides = [&](std::string_view name) { return would_mislead_slurm(name, script); };
  Command command{.arguments = arguments, .time_limit = 300, .hides = hides};
  if (arguments.front() == "squeue") command.environment = {"SLURM_TIME_FORMAT=%s"};
  return run_command(command);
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

std::string output_of(const char* command, const CommandResult& result) {
  if (result.succeeded()) return result.output;
  throw std::runtime_error(
      fmt::format("{} failed with {}{}", command, failure_of(result), hint_for(result.errors)));
}

std::vector<std::string> on_cluster(const std::string& cluster, std::vector<std::string> command) {
  if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster);
  return command;
}

std::string cluster_in_environment() {
  const std::string general = text_in_environment("SLURM_CLUSTERS");
  return general.empty() ? text_in_environment("SBATCH_CLUSTERS") : general;
}

/// From what `scontrol show config` prints.
template <class Value>
Value setting_in(const std::string& config, const char* name) {
  const std::size_t equals = config.find('=', config.find(name));
  Value value{};
  if (equals != std::string::npos) std::istringstream(config.substr(equals + 1)) >> value;
  return value;
}

/// Whether a job is still to do its work. One that is COMPLETING has been requeued unless it has an
/// end in the past.
bool is_live(const std::string& state, const std::string& end) {
  static const std::set<std::string> over{"BOOT_FAIL", "CANCELLED", "COMPLETED",     "DEADLINE",
                                          "FAILED",    "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED",
                                          "REVOKED",   "STAGE_OUT", "TIMEOUT"};
  constexpr int clock_difference = 30;  // Less than any time limit.
  std::time_t ended = 0;
  if (state != "COMPLETING") return !over.contains(state);
  return !(std::istringstream(end) >> ended) || ended > std::time(nullptr) + clock_difference;
}

/// A job's script leads to its files, so nothing has to be written down after sbatch returns.
void add_queue(const fs::path& results, const std::string& cluster, uid_t user, QueuedWork& work) {
  const CommandResult queue =
      call(on_cluster(cluster, {"squeue", "--noheader", "--all", "--array", "--states=all",
                                fmt::format("--user={}", user), "--format=%F|%K|%T|%e|%r|%o"}));
  std::istringstream lines(output_of("squeue", queue));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream text(line);
    std::array<std::string, 6> fields;
    for (std::string& field : fields) std::getline(text, field, &field == &fields[5] ? '\n' : '|');
    const auto& [job, task, state, end, reason, path] = fields;
    const fs::path script = path;
    if (!is_live(state, end) || !are_one_file(script.parent_path(), results / "slurm")) continue;
    work.scripts.insert(script.stem());
    const fs::path file = task_path(results, script.stem(), task);
    for (const std::string& id : runs_in_task(file)) {
      work.job_ids[cluster].insert(job);
      work.runs[id] = {fmt::format("{}_{}", job, task), state == "RUNNING",
                       state == "RUNNING" || state == "PENDING" ? reason : state, file};
    }
  }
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

std::string cluster_of(const ClusterProfile& profile) {
  return options_in(as_directives(profile.sbatch_options))["clusters"];
}

void complete_profile(ClusterProfile& profile, bool ask) {
  if (cluster_of(profile).empty() && !cluster_in_environment().empty()) {
    profile.sbatch_options.push_back("--clusters=" + shell_word(cluster_in_environment()));
  }
  const std::string config =
      ask ? call(on_cluster(cluster_of(profile), {"scontrol", "show", "config"})).output : "";
  // One setting limits an array's indices, and another its tasks.
  for (const char* setting : {"\nMaxArraySize", "max_array_tasks"}) {
    const int size = setting_in<int>(config, setting);
    if (size > 0) profile.array_limit = std::min(size, profile.array_limit.value_or(size));
  }
  constexpr int usual_array_limit = 1000;
  if (!profile.array_limit) profile.array_limit = usual_array_limit;

  const std::string chosen = text_in_environment("SLURM_MPI_TYPE");
  const std::string mpi_type =
      srun_mpi_type(mpi_library_version(),
                    chosen.empty() ? setting_in<std::string>(config, "\nMpiDefault") : chosen);
  if (profile.launcher.empty())
    profile.launcher = !ask || srun_offers(mpi_type) ? "srun" : "mpirun";
  // Plain srun aborts in MPI_Init on most clusters, and plain mpirun binds a rank to one core.
  if (profile.launcher == "srun") profile.launcher += " --mpi=" + mpi_type;
  if (profile.launcher == "mpirun") profile.launcher += " --bind-to none";
  profile.launcher = passing_on_signals(mpi_library_version(), profile.launcher);
}

QueuedWork queued_work(const fs::path& results) {
  std::set<std::pair<std::string, uid_t>> queues;
  for (const fs::path& script : entries_in(results / "slurm")) {
    struct stat status {};
    if (script.extension() != ".sbatch" || stat(script.c_str(), &status) != 0) continue;
    const std::string cluster = options_in(read_file(script))["clusters"];
    // The folder may be a colleague's, or on a disk that maps its owners.
    for (const uid_t user : {getuid(), status.st_uid}) {
      queues.emplace(cluster, user);
      // Earlier releases left the environment's cluster out of their scripts.
      if (cluster.empty()) queues.emplace(cluster_in_environment(), user);
    }
  }
  QueuedWork work;
  for (const auto& [cluster, user] : queues) add_queue(results, cluster, user, work);
  return work;
}

std::string submit_script(const fs::path& script, const std::string& text,
                          const std::set<std::string>& after) {
  std::vector<std::string> arguments{"sbatch", "--parsable"};
  if (!after.empty())
    arguments.push_back(fmt::format("--dependency=afterany:{}", fmt::join(after, ":")));
  arguments.push_back(script);
  write_file(script, text);
  const CommandResult result = call(arguments, text);
  // A script that names an unknown cluster would make every later look at the queue fail.
  if (!result.succeeded() && result.errors.find("--cluster") != std::string::npos)
    fs::remove(script);
  // The last line is ID or ID;CLUSTER. A site's plugins may say more before it.
  const std::string output(trimmed(output_of("sbatch", result)));
  const std::string line = output.substr(output.rfind('\n') + 1);
  return line.substr(0, line.find(';'));
}

}  // namespace hopt
