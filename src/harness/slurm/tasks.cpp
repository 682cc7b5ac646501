#include "harness/slurm/tasks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "harness/slurm/cluster.hpp"
#include "harness/slurm/frozen.hpp"
#include "harness/slurm/scripts.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

/// The oldest first.
std::vector<std::pair<fs::file_time_type, fs::path>> files_below(const fs::path& folder,
                                                                 const char* extension) {
  std::vector<std::pair<fs::file_time_type, fs::path>> files;
  std::error_code ignored;
  for (const fs::path& file : fs::recursive_directory_iterator(folder, ignored)) {
    if (file.extension() == extension) files.emplace_back(fs::last_write_time(file, ignored), file);
  }
  std::ranges::sort(files);
  return files;
}

/// By task file. A log is ARRAY-JOB_TASK.log, and one older than that file is an earlier job's.
std::map<fs::path, fs::path> latest_logs(const fs::path& results) {
  std::map<fs::path, fs::path> logs;
  for (const auto& [written, log] : files_below(log_folder(results), ".log")) {
    const std::string name = log.stem();
    const fs::path task =
        task_path(results, name.substr(0, name.rfind('-')), name.substr(name.rfind('_') + 1));
    std::error_code ignored;
    if (written >= fs::last_write_time(task, ignored)) logs[task] = log;
  }
  return logs;
}

}  // namespace

std::map<std::string, TaskFate> task_fates(const fs::path& results) {
  TaskFate absent{"dead", "its Slurm task has ended without a result"};
  QueuedWork queued;
  try {
    queued = queued_work(results);
  } catch (const std::runtime_error& error) {
    absent = {"sent", fmt::format("it was sent to Slurm, but here {}", error.what())};
  }
  const std::map<fs::path, fs::path> logs = latest_logs(results);
  const auto with_log = [&](TaskFate fate, const fs::path& task) {
    if (logs.contains(task)) {
      fate.account += "; see " + logs.at(task).string();
    } else if (fate.state == "dead") {
      fate.account += " or a log, so it may have been refused or cancelled before it began";
    }
    return fate;
  };
  std::map<std::string, TaskFate> fates;
  for (const auto& [written, task] : files_below(results / "slurm", task_extension)) {
    for (const std::string& id : runs_in_task(task)) fates[id] = with_log(absent, task);
  }
  for (const auto& [id, task] : queued.runs) {
    const std::string why = task.reason == "None" ? "" : " (" + task.reason + ")";
    fates[id] = with_log({task.running ? "running" : "queued", "in Slurm's task " + task.id + why},
                         task.file);
  }
  return fates;
}

}  // namespace hopt
