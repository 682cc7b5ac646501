#pragma once

#include <optional>

#include "methods/pace.hpp"
#include "search/beam/relaxation.hpp"

namespace hopt {

/// Steers beam searches within a worker's budget: each is wider than the last as long as there is
/// time, and has prices that have moved on.
class BeamRunner {
 public:
  BeamRunner(const Problem& problem, Random random, Pace& pace);

  /// Whether what is left of the budget holds another.
  [[nodiscard]] bool has_time() const;
  /// Tries to beat `guide`, from which the first also takes its prices and its horizon. The result
  /// is empty if it would lack more required jobs.
  Draft search(const Draft& guide);

 private:
  [[nodiscard]] double first_share(double cells_per_job) const;
  [[nodiscard]] int next_width() const;

  const Problem* problem_;
  Random random_;
  Pace* pace_;
  std::optional<TimedRelaxation> relaxation_;
  int width_ = 0;
  // As last measured, in shares of the budget:
  double tightening_share_ = 0;
  double share_per_width_ = 0;
};

}  // namespace hopt
