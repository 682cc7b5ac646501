#pragma once

#include <string>

#include "hopt/solve.hpp"

namespace hopt {

/// Of the whole command so far, where Stats has the solve's alone.
struct CommandTimes {
  double wall_seconds = 0;
  double cpu_seconds = 0;  ///< Of all ranks.
};

/// How the input was understood, so that a misread table shows at a glance. `job_rows` is 0 for
/// none.
std::string instance_text(const Instance& instance, std::size_t job_rows);

/// What `hopt solve` prints about a schedule, in the instance's own units.
std::string summary_text(const Instance& instance, const Options& options, const Solution& solution,
                         CommandTimes times);

/// Why a solve has no schedule: the proof that none exists, or the jobs in the way.
std::string no_schedule_text(const Instance& instance, const Solution& solution);

}  // namespace hopt
