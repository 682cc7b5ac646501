#pragma once

#include <array>

#include "methods/plus/round.hpp"

namespace hopt {

/// Plans the rounds that start from the best schedule. It draws their scope and their engines by
/// what each has gained in a second of late. Parts grow while rounds gain nothing.
class Refiner {
 public:
  /// Wide parts are a span of time on many lines, and tall ones all the time of a few.
  enum Shape { whole, wide, tall, columns, shape_count };

  Refiner(const Problem& problem, const Tuning& tuning, int workers, bool has_parts);

  /// An order without its base, for about these seconds, and at most `left`. The master is drawn
  /// only if it needs no more than `left`. `priors` is by engine, and 0 for one that may not run.
  Order next(double seconds, double left, double master_seconds,
             const std::array<double, engine_count>& priors, Random& random);
  /// Takes the outcome of the last order.
  void learn(const Order& order, const Report& report, Cost gain);

 private:
  const Problem* problem_;
  const Tuning* tuning_;
  bool has_parts_;
  double first_part_jobs_;
  double part_jobs_;
  Shape shape_ = whole;
  std::array<Payoff, shape_count> by_shape_{};
  std::array<Payoff, engine_count> by_engine_{};
  double usual_rate_ = 0;
};

/// Parts of about so many jobs.
Cut wide_cut(const Problem& problem, int jobs);
Cut tall_cut(const Problem& problem, int jobs);

}  // namespace hopt
