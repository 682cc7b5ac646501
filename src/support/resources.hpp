#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace hopt {

/// User and system time of all threads, and of the child processes that have been waited for.
double process_cpu_seconds();
/// Of the calling thread alone.
double thread_cpu_seconds();

/// The most resident memory since the process started, or since reset_peak_memory().
std::int64_t peak_memory_bytes();
/// Lets one process measure several runs. Does nothing where the kernel forbids it.
void reset_peak_memory();

/// Of the child processes that have been waited for, and theirs.
struct ChildUsage {
  double cpu_seconds = 0;
  std::int64_t peak_memory_bytes = 0;  ///< Of the largest.
};
ChildUsage usage_of_children();

/// In bytes, a figure such as VmRSS of a file under /proc.
std::optional<std::int64_t> memory_figure(const std::string& path, std::string_view key);
/// The processes of /proc, or the threads of /proc/PID/task.
std::set<int> numbers_in(const std::string& folder);

/// The seconds in which a thread had a core, and those in which it was ready but had none.
struct ThreadTime {
  double running = 0;
  double waiting = 0;
};
using ThreadTimes = std::map<int, ThreadTime>;

/// Enters the totals of the process's threads, if the kernel keeps them.
void note_thread_times(int process, ThreadTimes& times);
/// The part of the time between two notes in which the threads were not kept waiting for a core.
std::optional<double> core_share(const ThreadTimes& before, const ThreadTimes& after,
                                 double wall_seconds);

std::string cpu_model();
std::string host_name();

}  // namespace hopt
