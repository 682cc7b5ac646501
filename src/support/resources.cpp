#include "support/resources.hpp"

#include <fmt/format.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string_view>

namespace hopt {
namespace {

rusage usage_of(int who) {
  rusage usage{};
  getrusage(who, &usage);
  return usage;
}

double seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

double cpu_seconds(const rusage& usage) {
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// The value of the first "key: value" line of a file under /proc.
std::optional<std::string> proc_field(const char* path, std::string_view key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(key)) continue;
    const std::size_t value = line.find_first_not_of(" \t:", key.size());
    if (value != std::string::npos) return line.substr(value);
  }
  return std::nullopt;
}

}  // namespace

double thread_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

double process_cpu_seconds() {
  return cpu_seconds(usage_of(RUSAGE_SELF)) + cpu_seconds(usage_of(RUSAGE_CHILDREN));
}

std::int64_t peak_memory_bytes() {
  // getrusage's figure cannot be reset, and includes the process that started ours.
  return memory_figure("/proc/self/status", "VmHWM")
      .value_or(1024 * usage_of(RUSAGE_SELF).ru_maxrss);
}

void reset_peak_memory() {
#ifdef __GLIBC__
  malloc_trim(0);  // Otherwise what an earlier run has freed still counts as resident.
#endif
  std::ofstream("/proc/self/clear_refs") << "5";  // See proc(5).
}

ChildUsage usage_of_children() {
  const rusage usage = usage_of(RUSAGE_CHILDREN);
  return {cpu_seconds(usage), 1024 * usage.ru_maxrss};
}

std::optional<std::int64_t> memory_figure(const std::string& path, std::string_view key) {
  const std::optional<std::string> kibibytes = proc_field(path.c_str(), key);
  return kibibytes ? std::optional(1024 * std::stoll(*kibibytes)) : std::nullopt;
}

std::set<int> numbers_in(const std::string& folder) {
  std::set<int> numbers;
  std::error_code error;  // A process may end while we list its threads.
  for (std::filesystem::directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error)) {
    const int number = std::atoi(entry->path().filename().c_str());
    if (number > 0) numbers.insert(number);
  }
  return numbers;
}

void note_thread_times(int process, ThreadTimes& times) {
  const std::string threads = fmt::format("/proc/{}/task", process);
  for (const int thread : numbers_in(threads)) {
    double running = 0;
    double waiting = 0;
    if (std::ifstream(fmt::format("{}/{}/schedstat", threads, thread)) >> running >> waiting) {
      times[thread] = {running * 1e-9, waiting * 1e-9};
    }
  }
}

std::optional<double> core_share(const ThreadTimes& before, const ThreadTimes& after,
                                 double wall_seconds) {
  ThreadTime total;
  for (const auto& [thread, time] : after) {
    const ThreadTime start = before.contains(thread) ? before.at(thread) : ThreadTime{};
    total.running += time.running - start.running;
    total.waiting += time.waiting - start.waiting;
  }
  if (after.empty()) return std::nullopt;
  // A program that mostly sleeps, or ends at once, loses little by waiting when it wakes.
  constexpr double shortest_seconds = 0.25;
  return 1 -
         total.waiting / std::max({total.running + total.waiting, wall_seconds, shortest_seconds});
}

std::string cpu_model() {
  if (auto name = proc_field("/proc/cpuinfo", "model name")) return *name;
  utsname system{};
  uname(&system);
  return system.machine;
}

std::string host_name() {
  utsname system{};
  uname(&system);
  return system.nodename;
}

}  // namespace hopt
