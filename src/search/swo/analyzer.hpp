#pragma once

#include <span>
#include <vector>

#include "search/plan.hpp"
#include "support/random.hpp"

namespace hopt {

/// SWO's Analyzer. A job's blame is its cost above the least that it could cost in any schedule.
/// Lateness is the job's own; a setup is shared with the neighbour, unless that is the line's
/// start. The makespan is blamed on the jobs that keep a line busy beyond the lines' mean finish.
class Analyzer {
 public:
  /// Each blame is multiplied by a random factor within 1 ± `noise`.
  explicit Analyzer(const Problem& problem, double noise = 0);

  /// By job; valid until the next call.
  std::span<const double> blame(const Plan& plan, Random& random);

 private:
  void charge_line(const LineState& line);
  void charge_makespan(const Plan& plan);

  const Problem* problem_;
  double noise_;
  std::vector<double> least_cost_;
  std::vector<double> blame_;
};

}  // namespace hopt
