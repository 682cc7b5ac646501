#pragma once

#include <algorithm>
#include <cstdint>

#include "methods/budget.hpp"
#include "search/meter.hpp"

namespace hopt {

/// One worker's clock, in seconds from the start of its search. Under a budget of iterations they
/// are read from the worker's Meter at a fixed rate, so a seeded search repeats exactly.
class Pace {
 public:
  /// About what a usual processor takes.
  static constexpr double seconds_per_iteration = 1e-5;

  Pace(Run& run, const Budget& budget)
      : run_(&run),
        budget_(budget),
        is_over_([this] { return is_over(); }),
        meter_(is_over_),
        began_(run.search_seconds()),
        until_(is_timed() ? budget.until_seconds - began_
                          : static_cast<double>(budget.iterations) * seconds_per_iteration) {}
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
  [[nodiscard]] bool is_over() const { return budget_.out_of_time(*run_) || now() >= until_; }
  [[nodiscard]] const StopCheck& stop_check() const { return is_over_; }
  [[nodiscard]] bool is_timed() const { return !budget_.counts_iterations(); }

  [[nodiscard]] double now() const {
    return is_timed() ? run_->search_seconds() - began_ : iterations() * seconds_per_iteration;
  }
  /// Until the end of the innermost Slice.
  [[nodiscard]] double left() const { return std::max(until_ - now(), 0.0); }
  /// What so many iterations take, at the rate so far.
  [[nodiscard]] double seconds_for(double count) const {
    constexpr double presumed = 1000;  // Iterations at the usual rate, until there are real ones.
    if (!is_timed()) return count * seconds_per_iteration;
    return count * (now() - unusual_seconds_ + presumed * seconds_per_iteration) /
           (iterations() - unusual_iterations_ + presumed);
  }
  /// Keeps out of that rate some work that had to wait for other workers.
  void call_unusual(double seconds, double count) {
    unusual_seconds_ += seconds;
    unusual_iterations_ += count;
  }

 private:
  friend class Slice;

  Run* run_;
  Budget budget_;
  StopCheck is_over_;
  Meter meter_;
  double began_;
  double until_;
  double unusual_seconds_ = 0;
  double unusual_iterations_ = 0;
};

/// One task's part of a budget: some seconds, or some iterations if they come first. While it lives
/// the Pace and its Meter end with those seconds, so no loop within the task can overrun.
class Slice {
 public:
  Slice(Pace& pace, double seconds, double most_iterations = 0x1p100)
      : pace_(&pace),
        outer_until_(pace.until_),
        began_(pace.now()),
        seconds_(std::max(std::min(seconds, outer_until_ - began_), 1e-12)),
        first_iteration_(pace.iterations()),
        most_iterations_(std::max(most_iterations, 1.0)) {
    end_at(std::min(began_ + seconds_, outer_until_));
  }
  Slice(const Slice&) = delete;
  Slice& operator=(const Slice&) = delete;
  ~Slice() { end_at(outer_until_); }

  [[nodiscard]] double iterations() const { return pace_->iterations() - first_iteration_; }
  /// From 0; at 1 or more the task must end.
  [[nodiscard]] double progress() const {
    if (pace_->is_over()) return 1;
    return std::max(iterations() / most_iterations_, (pace_->now() - began_) / seconds_);
  }

 private:
  void end_at(double seconds) {
    pace_->until_ = seconds;
    pace_->meter_.check_again();
  }

  Pace* pace_;
  double outer_until_;
  double began_;
  double seconds_;
  double first_iteration_;
  double most_iterations_;
};

}  // namespace hopt
