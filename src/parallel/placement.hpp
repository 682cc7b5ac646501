// Where a process may run, as the kernel has it.
#pragma once

#include <filesystem>
#include <limits>
#include <string>
#include <tuple>
#include <vector>

#include "parallel/ranks.hpp"

namespace hopt {

/// A limit on the CPU time of a control group, which all of its processes share.
struct CpuQuota {
  std::string group{};
  double cores = std::numeric_limits<double>::infinity();

  auto fields() { return std::tie(group, cores); }
};

struct Placement {
  std::string host{};
  std::vector<int> cores{};  ///< Rising.
  CpuQuota quota{};

  auto fields() { return std::tie(host, cores, quota); }
};

std::vector<int> allowed_cores();

/// Keeps the calling process, and all that it starts, on these cores, if there are any.
void confine_to(const std::vector<int>& cores);

/// The tightest quota of a process's group and those above it, in version 1 or 2. `membership` is
/// the text of /proc/PID/cgroup, and `mount` is where the groups are.
CpuQuota cpu_quota(const std::string& membership, const std::filesystem::path& mount);

/// Collective. Each rank's placement on rank 0, and nothing elsewhere.
std::vector<Placement> gather_placements(Ranks& ranks);

/// With OMP_PROC_BIND or OMP_PLACES, OpenMP pins a program to its first place as it loads. Children
/// inherit that one core, and all ranks of a node choose the same. This starts the program again
/// on all of its places, without those variables; if it is not pinned, it returns.
void restart_if_pinned_by_openmp(char** arguments);

}  // namespace hopt
