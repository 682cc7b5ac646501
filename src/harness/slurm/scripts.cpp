#include "harness/slurm/scripts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "harness/command_line.hpp"
#include "harness/perform.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/slurm/variables.hpp"
#include "harness/warden.hpp"
#include "hopt/errors.hpp"

namespace hopt {
namespace {

constexpr int warning_seconds = 60;
// Slurm may send the warning a minute early, and a node takes time to load modules and start MPI.
constexpr int margin_seconds = warning_seconds + 60 + 60;

// A batch shell holds a signal until its foreground command ends, so the work goes behind it.
constexpr const char* supervision = R"(
warned=
trap 'warned=yes; kill -USR1 "${{work:-}}" 2>/dev/null' USR1
{command} &
work=$!
wait "$work"
status=$?
while [[ $warned ]] && kill -0 "$work" 2>/dev/null; do
  wait "$work"
  status=$?
done

# Out of time. Finished runs are kept, so the task goes back in the queue for the rest.
if [[ $warned ]] && ((status != 0 && ${{SLURM_RESTART_COUNT:-0}} < {requeues})); then
  scontrol requeue "${{SLURM_ARRAY_JOB_ID}}_${{SLURM_ARRAY_TASK_ID}}"
fi
exit "$status"
)";

/// sbatch reads these lines itself, with quotes and backslashes but no shell.
std::string directive(const std::string& option, const std::string& value) {
  if (value.empty()) return {};
  if (value.find_first_of("\n\r") != std::string::npos) {
    throw InputError(fmt::format("Slurm cannot take a line break in {}", in_quotes(value)));
  }
  const std::string text = replaced_all(replaced_all(value, "\\", "\\\\"), "\"", "\\\"");
  const char* quote = value.find_first_of(" \t'\"#\\") == std::string::npos ? "" : "\"";
  return fmt::format("#SBATCH --{0}={1}{2}{1}\n", option, quote, text);
}

std::string time_text(double seconds) {
  const auto minutes = static_cast<std::int64_t>(std::ceil(seconds / 60));
  const std::string days = minutes >= 1440 ? fmt::format("{}-", minutes / 1440) : "";
  return fmt::format("{}{:02}:{:02}:00", days, minutes / 60 % 24, minutes % 60);
}

/// In a log's name, Slurm takes % for the start of a pattern.
std::string log_pattern(const JobPaths& paths, const std::string& name) {
  const std::string folder = log_folder(paths.results);
  if (folder.find('\\') != npos)
    throw InputError("Slurm cannot write logs under a path with a backslash");
  return replaced_all(folder, "%", "%%") + "/" + name;
}

/// Everything before the work: the directives, then the user's environment.
std::string preamble(const std::string& name, const std::string& own_directives,
                     const ClusterProfile& profile) {
  std::string text = "#!/bin/bash\n" + directive("job-name", name) + own_directives +
                     directive("open-mode", "append") + directive("partition", profile.partition) +
                     directive("account", profile.account) + directive("qos", profile.qos) +
                     directive("mem-per-cpu", profile.memory) +
                     as_directives(profile.sbatch_options);
  if (!profile.modules.empty()) text += "type module &>/dev/null || source /etc/profile\n";
  for (const std::string& wanted : profile.modules) {
    text += fmt::format("module load {} || exit 3\n", shell_word(wanted));
  }
  for (const std::string& line : profile.setup) text += line + "\n";
  return text;
}

/// What the launcher must and must not find in its environment.
std::string launcher_settings(const std::string& launcher, int threads) {
  // Under --export=NONE, srun would keep the modules and the setup from the ranks.
  const std::string common =
      "export SLURM_EXPORT_ENV=ALL SLURM_KILL_BAD_EXIT=1\nunset SRUN_EXPORT_ENV\n";
  if ((launcher + " ").find("srun ") != std::string::npos) {
    return common +
           fmt::format("export SRUN_CPUS_PER_TASK={}  # srun does not inherit it\n", threads);
  }
  return common +
         "# mpirun starts one task on each node, which must have the cores of all its ranks.\n"
         "unset SRUN_CPUS_PER_TASK SLURM_CPUS_PER_TASK SLURM_TRES_PER_TASK\n";
}

std::string name_for(const JobArray& array, const RunPlan& plan, const JobPaths& paths) {
  std::string content = paths.results.string();
  for (const std::vector<PlannedRun>& task : array.tasks) {
    for (const PlannedRun& run : task) content += run.id;
    content += '\n';
  }
  return fmt::format("hopt-{}-{}", file_name_of(plan.experiment.name),
                     content_hash(content).substr(0, 10));
}

}  // namespace

std::vector<JobArray> arrays_for(const Experiment& experiment,
                                 const std::vector<PendingRun>& pending,
                                 const ClusterProfile& profile, const JobPaths& paths) {
  const RunPlan& plan = experiment.plan;
  std::vector<JobArray> arrays;
  std::map<std::tuple<int, int, std::string, std::vector<std::string>>, std::size_t> filling;
  for (const PendingRun& each : pending) {
    const PlannedRun& run = plan.runs[each.index];
    std::optional<double> seconds = longest_seconds(run, plan.experiment.time_scale);
    if (seconds && !run.method.command.empty()) *seconds += notice_seconds;
    const auto own = experiment.sbatch_options.find(run.method.label);
    std::vector<std::string> options;
    if (own != experiment.sbatch_options.end()) options = own->second;
    // Slurm counts in minutes, so runs of much the same length can share an array.
    const auto [slot, is_new] = filling.try_emplace(
        {run.ranks, run.threads, seconds ? time_text(*seconds) : "", options}, arrays.size());
    const auto task_is_full = [&](const JobArray& array) {
      return array.tasks.empty() || std::ssize(array.tasks.back()) == profile.runs_per_task;
    };
    if (is_new || (task_is_full(arrays[slot->second]) &&
                   std::ssize(arrays[slot->second].tasks) == profile.array_limit)) {
      slot->second = arrays.size();
      arrays.push_back({.ranks = run.ranks, .threads = run.threads, .sbatch_options = options});
    }
    JobArray& array = arrays[slot->second];
    if (task_is_full(array)) array.tasks.emplace_back();
    array.tasks.back().push_back(run);
    array.run_seconds = std::max(array.run_seconds, seconds);
  }
  for (JobArray& array : arrays) array.name = name_for(array, plan, paths);
  return arrays;
}

std::string array_script(const JobArray& array, ClusterProfile profile, const JobPaths& paths) {
  // sbatch refuses two kinds of memory request, where it otherwise takes the later option.
  if (options_in(as_directives(array.sbatch_options)).contains("mem")) {
    profile.memory.clear();
    std::erase_if(profile.sbatch_options, [](const std::string& option) {
      return option.starts_with("--mem=") || option.starts_with("--mem-per-");
    });
  }
  std::ranges::copy(array.sbatch_options, std::back_inserter(profile.sbatch_options));
  const std::string throttle = profile.throttle ? fmt::format("%{}", *profile.throttle) : "";
  std::string directives =
      directive("array", fmt::format("0-{}{}", array.tasks.size() - 1, throttle)) +
      directive("ntasks", std::to_string(array.ranks)) +
      directive("cpus-per-task", std::to_string(array.threads));
  if (array.run_seconds) {
    const auto runs = static_cast<double>(array.tasks.front().size());
    directives += directive("time", time_text(*array.run_seconds * runs + margin_seconds));
  }
  directives += directive("signal", fmt::format("B:USR1@{}", warning_seconds)) +
                "#SBATCH --requeue\n" +
                directive("output", log_pattern(paths, array.name + "-%A_%a.log"));

  std::string text = preamble(array.name, directives, profile);
  text += fmt::format("cd {} || exit 3\nexport OMP_NUM_THREADS={}\n",
                      shell_word(paths.experiment_folder), array.threads);
  if (array.ranks > 1) text += launcher_settings(profile.launcher, array.threads);
  const std::string command =
      fmt::format(R"({}{} run {}/"$SLURM_ARRAY_TASK_ID{}" --results {})",
                  array.ranks > 1 ? profile.launcher + " " : "", shell_word(paths.program),
                  shell_word(task_path(paths.results, array.name, "").parent_path()),
                  task_extension, shell_word(paths.results));
  return text + fmt::format(fmt::runtime(supervision), fmt::arg("command", command),
                            fmt::arg("requeues", profile.requeues));
}

std::string report_script(const std::string& name, const ClusterProfile& profile,
                          const JobPaths& paths) {
  const std::string directives = directive("ntasks", "1") + directive("time", "00:15:00") +
                                 directive("output", log_pattern(paths, "%x-%j.log"));
  return preamble(name, directives, profile) + fmt::format("{0} status {1}\nexec {0} report {1}\n",
                                                           shell_word(paths.program),
                                                           shell_word(paths.results));
}

std::filesystem::path log_folder(const std::filesystem::path& results) {
  return results / "slurm" / "logs";
}

}  // namespace hopt
