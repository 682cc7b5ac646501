#include "parallel/placement.hpp"

#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "support/files.hpp"
#include "support/mapped.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

using CoreMask = std::array<cpu_set_t, 8>;  // One set holds only 1,024 cores.

std::vector<int> cores_of_openmp_places() {
  std::vector<int> cores;
  for (int place = 0; place < omp_get_num_places(); ++place) {
    const std::size_t before = cores.size();
    cores.resize(before + omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, cores.data() + before);
  }
  std::sort(cores.begin(), cores.end());
  cores.erase(std::unique(cores.begin(), cores.end()), cores.end());
  return cores;
}

void tighten(CpuQuota& tightest, const fs::path& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {  // Version 1 has two files.
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota > 0 && period > 0 && quota / period < tightest.cores) {
    tightest = {folder, quota / period};
  }
}

Placement own_placement() {
  std::ostringstream membership;
  membership << std::ifstream("/proc/self/cgroup").rdbuf();
  return {host_name(), allowed_cores(), cpu_quota(membership.str(), "/sys/fs/cgroup")};
}

}  // namespace

std::vector<int> allowed_cores() {
  // Where OpenMP has places, it has narrowed this thread's mask to one of them.
  std::vector<int> cores = cores_of_openmp_places();
  if (!cores.empty()) return cores;
  CoreMask mask{};
  if (sched_getaffinity(0, sizeof mask, mask.data()) != 0) return {0};
  for (int core = 0; core < CPU_SETSIZE * std::ssize(mask); ++core) {
    if (CPU_ISSET_S(core, sizeof mask, mask.data())) cores.push_back(core);
  }
  return cores;
}

void confine_to(const std::vector<int>& cores) {
  CoreMask mask{};
  for (const int core : cores) CPU_SET_S(core, sizeof mask, mask.data());
  if (!cores.empty()) sched_setaffinity(0, sizeof mask, mask.data());
}

CpuQuota cpu_quota(const std::string& membership, const fs::path& mount) {
  CpuQuota tightest;
  std::istringstream lines(membership);
  // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(lines, number, ':') &&
                                              std::getline(lines, controllers, ':') &&
                                              std::getline(lines, path);) {
    const bool has_cpu = ("," + controllers + ",").find(",cpu,") != std::string::npos;
    if (!has_cpu && !controllers.empty()) continue;
    fs::path folder = has_cpu ? mount / "cpu" : mount;
    tighten(tightest, folder);
    for (const fs::path& step : fs::path(path).relative_path()) tighten(tightest, folder /= step);
  }
  return tightest;
}

std::vector<Placement> gather_placements(Ranks& ranks) {
  return mapped(ranks.gather(pack(own_placement())), unpack<Placement>);
}

void restart_if_pinned_by_openmp(char** arguments) {
  constexpr std::array names{"OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY"};
  const auto is_set = [](const char* name) { return std::getenv(name) != nullptr; };
  if (std::ranges::none_of(names, is_set) || omp_get_proc_bind() == omp_proc_bind_false) return;
  confine_to(allowed_cores());
  for (const char* name : names) unsetenv(name);
  std::error_code ignored;  // If it cannot start again, its children at least are free.
  execv(fs::read_symlink("/proc/self/exe", ignored).c_str(), arguments);
}

}  // namespace hopt
