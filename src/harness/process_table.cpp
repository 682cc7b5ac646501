#include "harness/process_table.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "records/run.hpp"
#include "support/files.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

struct ProcessStatus {
  char state = 0;
  pid_t parent = 0;
  std::int64_t started = 0;  // In ticks since boot: it tells apart two uses of one number.
};

std::optional<ProcessStatus> status_of(pid_t process) {
  constexpr int fields_before_start = 17;  // See proc(5).
  std::string text;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), text, '\0');
  std::istringstream fields(text.substr(text.rfind(')') + 1));
  ProcessStatus status;
  fields >> status.state >> status.parent;
  std::string skipped;
  for (int field = 0; field < fields_before_start; ++field) fields >> skipped;
  return fields >> status.started ? std::optional(status) : std::nullopt;
}

/// Equal for processes that can see each other in /proc.
std::string process_space() {
  std::error_code ignored;
  const fs::path numbering = fs::read_symlink("/proc/self/ns/pid", ignored);
  return content_hash(fmt::format("{} {} {}", host_name(), numbering.string(), getuid()));
}

std::int64_t total_of(const std::vector<pid_t>& processes, const char* file, const char* key) {
  std::int64_t bytes = 0;
  for (const pid_t process : processes) {
    bytes += memory_figure(fmt::format("/proc/{}/{}", process, file), key).value_or(0);
  }
  return bytes;
}

}  // namespace

const std::string& own_identity() {
  static const std::string identity = fmt::format(
      "{}-{}-{}", process_space(), getpid(), status_of(getpid()).value_or(ProcessStatus{}).started);
  return identity;
}

std::optional<bool> is_alive(const std::string& identity) {
  std::istringstream parts(identity);
  std::string space;
  pid_t process = 0;
  char dash = 0;
  std::int64_t started = 0;
  std::getline(parts, space, '-') >> process >> dash >> started;
  if (!parts || space != process_space()) return std::nullopt;
  const std::optional<ProcessStatus> status = status_of(process);
  return status && status->started == started && status->state != 'Z';
}

Descendants::Descendants() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  for (const pid_t process : numbers_in("/proc")) known_[process] = false;
}

std::vector<pid_t> Descendants::list() {
  const std::set<int> present = numbers_in("/proc");
  std::erase_if(known_, [&](const auto& entry) { return !present.contains(entry.first); });
  std::vector<pid_t> ours;
  for (const pid_t process : present) {
    if (is_ours(process)) ours.push_back(process);
  }
  return ours;
}

bool Descendants::is_ours(pid_t process) {
  if (const auto found = known_.find(process); found != known_.end()) return found->second;
  const std::optional<ProcessStatus> status = status_of(process);
  if (!status) return false;
  const bool ours = status->parent == getpid() || is_ours(status->parent);
  // If its parent has just ended, the next look finds who has adopted it.
  if (ours || status->parent == 0 || known_.contains(status->parent)) known_[process] = ours;
  return ours;
}

bool are_suspended(const std::vector<pid_t>& processes) {
  std::set<char> states;
  for (const pid_t process : processes)
    states.insert(status_of(process).value_or(ProcessStatus{}).state);
  return states.contains('T') && !states.contains('R');
}

bool hold_more_than(const std::vector<pid_t>& processes, std::int64_t bytes) {
  // The first figure counts shared pages in each process. The second does not, but is slow to get.
  return total_of(processes, "status", "VmRSS") > bytes &&
         total_of(processes, "smaps_rollup", "Pss") > bytes;
}

}  // namespace hopt
