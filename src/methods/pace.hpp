#pragma once

#include <algorithm>
#include <cstdint>

#include "methods/budget.hpp"
#include "search/meter.hpp"

namespace hopt {

/// How much of its budget one worker has used. A budget of iterations is read from the worker's
/// Meter and never from the clock, so a seeded search repeats exactly.
class Pace {
 public:
  Pace(Run& run, const Budget& budget)
      : run_(&run),
        budget_(budget),
        is_over_([this] { return is_over(); }),
        meter_(is_over_),
        began_(run.search_seconds()) {}
  Pace(const Pace&) = delete;
  Pace& operator=(const Pace&) = delete;
  ~Pace() {
    run_->add_iterations(std::min(meter_.work() / Meter::per_iteration, budget_.iterations));
  }

  [[nodiscard]] Meter& meter() { return meter_; }
  void count(std::int64_t iterations) { meter_.spend(iterations * Meter::per_iteration); }
  [[nodiscard]] double iterations() const {
    return static_cast<double>(meter_.work()) / Meter::per_iteration;
  }

  /// True at the end of the budget, and of the innermost Slice.
  [[nodiscard]] bool is_over() const { return budget_.out_of_time(*run_) || used() >= until_; }
  [[nodiscard]] const StopCheck& stop_check() const { return is_over_; }
  [[nodiscard]] bool is_timed() const { return !budget_.counts_iterations(); }
  /// Of a timed budget.
  [[nodiscard]] double seconds() const { return std::max(budget_.until_seconds - began_, 1e-9); }

  // In shares of the budget:

  [[nodiscard]] double used() const {
    if (is_timed()) return (run_->search_seconds() - began_) / seconds();
    return iterations() / static_cast<double>(budget_.iterations);
  }
  /// Until the end of the innermost Slice.
  [[nodiscard]] double left() const { return std::max(until_ - used(), 0.0); }
  /// What so many iterations take, at the rate so far.
  [[nodiscard]] double share_of(double count) const {
    // A usual processor's rate stands in until there is one to measure.
    constexpr double presumed_iterations = 1000;
    constexpr double presumed_seconds = 0.01;
    if (!is_timed()) return count / static_cast<double>(budget_.iterations);
    return count * (used() + presumed_seconds / seconds()) / (iterations() + presumed_iterations);
  }

 private:
  friend class Slice;

  Run* run_;
  Budget budget_;
  StopCheck is_over_;
  Meter meter_;
  double began_;
  double until_ = 1;
};

/// One task's part of a budget: a share of it, or some iterations if they come first. While it
/// lives the Pace and its Meter end with that share, so no loop within the task can overrun.
class Slice {
 public:
  Slice(Pace& pace, double share, double most_iterations = 0x1p100)
      : pace_(&pace),
        outer_until_(pace.until_),
        began_(pace.used()),
        share_(std::max(std::min(share, outer_until_ - began_), 1e-12)),
        first_iteration_(pace.iterations()),
        most_iterations_(std::max(most_iterations, 1.0)) {
    end_at(std::min(began_ + share_, outer_until_));
  }
  Slice(const Slice&) = delete;
  Slice& operator=(const Slice&) = delete;
  ~Slice() { end_at(outer_until_); }

  [[nodiscard]] double iterations() const { return pace_->iterations() - first_iteration_; }
  /// From 0; at 1 or more the task must end.
  [[nodiscard]] double progress() const {
    if (pace_->is_over()) return 1;
    return std::max(iterations() / most_iterations_, (pace_->used() - began_) / share_);
  }

 private:
  void end_at(double share) {
    pace_->until_ = share;
    pace_->meter_.check_again();
  }

  Pace* pace_;
  double outer_until_;
  double began_;
  double share_;
  double first_iteration_;
  double most_iterations_;
};

}  // namespace hopt
