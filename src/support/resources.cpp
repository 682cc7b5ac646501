#include "support/resources.hpp"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/utsname.h>

#include <ctime>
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
  const std::optional<std::string> kibibytes = proc_field("/proc/self/status", "VmHWM");
  return 1024 * (kibibytes ? std::stoll(*kibibytes) : usage_of(RUSAGE_SELF).ru_maxrss);
}

void reset_peak_memory() {
#ifdef __GLIBC__
  malloc_trim(0);  // Otherwise what an earlier run has freed still counts as resident.
#endif
  std::ofstream("/proc/self/clear_refs") << "5";  // See proc(5).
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
