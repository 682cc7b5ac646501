// A warden is a process of hopt's that stands between a sweep and one run's program. It times the
// program and holds it to its limits. However the run ends, even by a kill of the sweep, it leaves
// none of the program's descendants behind. Being small, it also lends the program none of the
// sweep's memory, which the kernel would count towards the program's peak.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "support/files.hpp"
#include "support/process.hpp"

namespace hopt {

/// hopt is a warden when it is started under this name.
constexpr const char* warden_name = "hopt-warden";

/// At its time limit a program gets SIGTERM, and this much later SIGKILL.
constexpr double notice_seconds = 2;
/// Of more output than this, the first and the last half of this size are kept.
constexpr std::size_t most_output_bytes = mebibyte;

struct WardenOrder {
  std::vector<std::string> arguments{};
  double time_limit = std::numeric_limits<double>::infinity();
  std::optional<std::int64_t> memory_limit{};
  pid_t sweep = 0;
  std::string scratch{};  ///< A folder to remove if the sweep dies.
  int cores = 0;  ///< The program is confined to so many, where they are free; with 0 it is not.

  auto fields() { return std::tie(arguments, time_limit, memory_limit, sweep, scratch, cores); }
};

/// Its `output` is both streams, as they came, and its `errors` only the end of that stream.
struct WardenReport : CommandResult {
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::int64_t peak_memory_bytes = 0;  ///< Of its largest process.
  std::optional<double> core_share{};  ///< See CoreUse::share; suspension is not yet taken off.
  double suspended_seconds = 0;
  std::vector<int> cores{};  ///< To which it was confined, if it was.
  auto fields() {
    return std::tie(end, code, wall_seconds, cpu_seconds, peak_memory_bytes, core_share,
                    suspended_seconds, cores, output, errors);
  }
};

/// Reads a packed order from standard input, and writes the packed report to standard output.
void serve_as_warden();

}  // namespace hopt
