// What has become of the tasks that `hopt submit` sent for a results folder.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace hopt {

struct TaskFate {
  std::string state{};    ///< "queued", "running", "dead", or "sent" if Slurm does not answer.
  std::string account{};  ///< For the user: the task's number, its reason for waiting, its log.
};

/// By run id, for its latest task. A task that Slurm no longer holds counts as dead, so this says
/// nothing of a run that has a record.
std::map<std::string, TaskFate> task_fates(const std::filesystem::path& results);

}  // namespace hopt
