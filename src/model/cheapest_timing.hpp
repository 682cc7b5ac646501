// The cheapest times for one order of jobs on a line where being early costs, after Garey, Tarjan
// and Wilfong. It keeps the least cost of the jobs so far as a function of how late the last may
// end. That function never rises and is piecewise linear; flat late penalties make it non-convex.
#pragma once

#include <span>
#include <vector>

#include "hopt/instance.hpp"
#include "model/calendar.hpp"

namespace hopt {

/// A job in its place in the order. Its times are those of its end.
struct TimedJob {
  Time lead = 0;  ///< Its setup and duration: the least time since the end before.
  Time earliest = 0;
  Time due = never;
  Time deadline = never;
  Cost earliness_weight = 0;
  Cost tardiness_weight = 0;
  Cost late_penalty = 0;

  [[nodiscard]] Cost cost_at(Time end) const {
    return end > due ? late_penalty + tardiness_weight * (end - due)
                     : earliness_weight * (due - end);
  }
};

class CheapestTiming {
 public:
  /// For up to `jobs` jobs, on a line that is free from `free` on.
  void restart(Time free, std::size_t jobs);
  /// False if the job cannot keep its deadline; nothing may be asked or added then.
  bool add(const TimedJob& job);

  /// Of earliness and lateness.
  [[nodiscard]] Cost cost() const { return cost_; }
  /// When the last job ends at that cost.
  [[nodiscard]] Time last_end() const { return cheapest() + leads_; }
  /// No job of the cheapest timing needs the line before this time.
  [[nodiscard]] Time first_needed() const { return first_needed_; }

  /// Times the jobs, which must be able to keep their deadlines: the earliest of the cheapest ends.
  void time(Time free, std::span<const TimedJob> jobs, std::vector<Time>& ends);

 private:
  // Here a job's time is its end less all leads up to it, so that times only need to rise.

  /// Each unit by which the time must lie before `time` costs `slope` more.
  struct Bend {
    Time time = 0;
    Cost slope = 0;
  };
  /// If the job may end no later than some time in (from, to], it is best ended at `from`.
  struct Plateau {
    std::size_t job = 0;
    Time from = 0;
    Time to = 0;
  };

  [[nodiscard]] bool has_bend_after(Time time) const {
    return end_ > begin_ && bends_[end_ - 1].time > time;
  }
  [[nodiscard]] Time cheapest() const {
    return has_bend_after(earliest_) ? bends_[end_ - 1].time : earliest_;
  }
  void insert(Bend bend);
  Cost pull_back(Time time, Cost most_slope);
  void add_lateness_with_a_jump(Time due, Cost weight, Cost penalty);

  /// In rising order of time within [begin_, end_). New ones mostly come at either end.
  std::vector<Bend> bends_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::vector<Bend> late_bends_;
  std::vector<Plateau> plateaus_;
  std::size_t jobs_ = 0;
  Time leads_ = 0;
  Time earliest_ = 0;
  Time first_needed_ = never;
  Cost cost_ = 0;
  bool is_convex_ = true;
};

}  // namespace hopt
