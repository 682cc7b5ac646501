#pragma once

#include <algorithm>
#include <cstdint>

#include "methods/budget.hpp"

namespace hopt {

/// How much of its budget one worker has used. An iteration budget never consults the clock for
/// that, so a seeded search repeats exactly.
class Pace {
 public:
  Pace(Run& run, const Budget& budget)
      : run_(&run),
        budget_(budget),
        out_of_time_(budget.stop_check(run)),
        began_(run.search_seconds()) {}

  void count(std::int64_t iterations) {
    iterations_ += iterations;
    run_->add_iterations(iterations);
  }
  [[nodiscard]] std::int64_t iterations_left() const { return budget_.iterations - iterations_; }
  [[nodiscard]] bool is_over() const {
    return iterations_left() <= 0 || budget_.out_of_time(*run_);
  }

  [[nodiscard]] const StopCheck& stop_check() const { return out_of_time_; }
  [[nodiscard]] double seconds_left() const {
    return budget_.until_seconds - run_->search_seconds();
  }
  /// For the whole budget, at the rate so far.
  [[nodiscard]] double expected_seconds() const {
    return (run_->search_seconds() - began_) / std::max(used(), 1e-9);
  }

  /// From 0 to 1.
  [[nodiscard]] double used() const {
    if (budget_.counts_iterations()) {
      return static_cast<double>(iterations_) / static_cast<double>(budget_.iterations);
    }
    return (run_->search_seconds() - began_) / std::max(budget_.until_seconds - began_, 1e-9);
  }

 private:
  Run* run_;
  Budget budget_;
  StopCheck out_of_time_;
  double began_;
  std::int64_t iterations_ = 0;
};

/// One task's part of a budget: a share of it, or some number of steps if they come first.
class Slice {
 public:
  Slice(const Pace& pace, double share, double most_steps)
      : pace_(&pace),
        began_(pace.used()),
        share_(std::max(std::min(share, 1 - began_), 1e-12)),
        most_steps_(std::max(most_steps, 1.0)) {}

  /// From 0; at 1 or more the task must end.
  [[nodiscard]] double progress(std::int64_t steps) const {
    if (pace_->is_over()) return 1;
    return std::max(static_cast<double>(steps) / most_steps_, (pace_->used() - began_) / share_);
  }

 private:
  const Pace* pace_;
  double began_;
  double share_;
  double most_steps_;
};

}  // namespace hopt
