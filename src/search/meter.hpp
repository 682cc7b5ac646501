#pragma once

#include <cstdint>
#include <utility>

#include "support/stopwatch.hpp"

namespace hopt {

/// One worker's count of its work. Every loop of `lns` and `hopt-plus` pays into it and asks it
/// whether to stop, and budgets of iterations are read from it. A unit is about one job timed.
class Meter {
 public:
  /// About a ruin-and-recreate step on lines of some dozen jobs.
  static constexpr std::int64_t per_iteration = 1000;

  explicit Meter(StopCheck should_stop = {}) : should_stop_(std::move(should_stop)) {}

  void spend(std::int64_t work) { work_ += work; }
  [[nodiscard]] std::int64_t work() const { return work_; }

  /// Cheap enough for any loop: it asks its check only once for each few iterations of work.
  bool is_out() {
    if (work_ >= next_check_) {
      next_check_ = work_ + check_interval;
      is_out_ = should_stop_ && should_stop_();
    }
    return is_out_;
  }
  /// After what the check depends on has changed.
  void check_again() { next_check_ = work_; }

 private:
  static constexpr std::int64_t check_interval = 4 * per_iteration;

  StopCheck should_stop_;
  std::int64_t work_ = 0;
  std::int64_t next_check_ = 0;
  bool is_out_ = false;
};

}  // namespace hopt
