#include "model/cheapest_timing.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace hopt {

void CheapestTiming::restart(Time free, std::size_t jobs) {
  // Leaves room at the front; the back grows as needed.
  begin_ = end_ = jobs;
  if (bends_.size() < begin_) bends_.resize(begin_);
  plateaus_.clear();
  jobs_ = 0;
  leads_ = 0;
  cost_ = 0;
  earliest_ = free;
  first_needed_ = never;
  is_convex_ = true;
}

inline void CheapestTiming::insert(Bend bend) {
  if (bend.slope == 0 || bend.time <= earliest_) return;
  if (begin_ > 0 && end_ > begin_ && bend.time < bends_[begin_].time) {
    bends_[--begin_] = bend;
    return;
  }
  if (end_ == bends_.size()) bends_.resize(2 * end_ + 1);
  std::size_t at = end_++;
  for (; at > begin_ && bends_[at - 1].time > bend.time; --at) bends_[at] = bends_[at - 1];
  bends_[at] = bend;
}

/// Takes up to `most_slope` off the last bends, as far as they lie after `time`, and pays for
/// moving them there. Returns the slope taken.
inline Cost CheapestTiming::pull_back(Time time, Cost most_slope) {
  Cost taken = 0;
  while (taken < most_slope && has_bend_after(time)) {
    Bend& last = bends_[end_ - 1];
    const Cost slope = taken + last.slope > most_slope ? most_slope - taken : last.slope;
    cost_ += slope * (last.time - time);
    taken += slope;
    last.slope -= slope;
    if (last.slope == 0) --end_;
  }
  return taken;
}

/// Walks the pieces after `due` with the lateness added, and keeps those that set a new low.
void CheapestTiming::add_lateness_with_a_jump(Time due, Cost weight, Cost penalty) {
  late_bends_.clear();
  Cost descent = -weight;
  for (; has_bend_after(due); --end_) {
    const Bend& bend = late_bends_.emplace_back(bends_[end_ - 1]);
    cost_ += bend.slope * (bend.time - due);
    descent += bend.slope;
  }
  Cost kept_descent = descent + weight;
  const auto turn = [&](Time time, Cost next_descent) {
    insert({time, kept_descent - next_descent});
    kept_descent = next_descent;
  };
  Time low_at = due;
  Time time = due;
  Cost value = cost_ + penalty;
  for (auto bend = late_bends_.rbegin(); bend != late_bends_.rend(); ++bend) {
    const Cost next_value = value - descent * (bend->time - time);
    if (descent > 0 && next_value < cost_) {
      const Time last_above = time + (value - cost_) / descent;
      if (last_above > low_at) {
        turn(low_at, 0);
        plateaus_.push_back({jobs_, low_at, last_above});
        first_needed_ = std::min(first_needed_, low_at);
      }
      turn(last_above, cost_ - (value - descent * (last_above + 1 - time)));
      turn(last_above + 1, descent);
      cost_ = next_value;
      low_at = bend->time;
    }
    time = bend->time;
    value = next_value;
    descent -= bend->slope;
  }
  turn(low_at, 0);
}

bool CheapestTiming::add(const TimedJob& job) {
  leads_ += job.lead;
  earliest_ = std::max(earliest_, job.earliest - leads_);
  const Time latest = job.deadline - leads_;
  if (earliest_ > latest) return false;
  const Time due = std::max(job.due - leads_, earliest_);
  const bool is_late_anyway = due > job.due - leads_;
  if (is_late_anyway) cost_ += job.cost_at(earliest_ + leads_);

  const Cost penalty = is_late_anyway ? 0 : job.late_penalty;
  is_convex_ = is_convex_ && (penalty == 0 || !has_bend_after(due));
  if (has_bend_after(latest)) insert({latest, pull_back(latest, std::numeric_limits<Cost>::max())});
  Cost slope = job.earliness_weight;
  if (is_convex_) {
    slope += pull_back(due, job.tardiness_weight);
  } else {
    add_lateness_with_a_jump(due, job.tardiness_weight, penalty);
  }
  if (due > latest) cost_ += job.earliness_weight * (due - latest);
  insert({std::min(due, latest), slope});
  first_needed_ = std::min(first_needed_, cheapest());
  ++jobs_;
  return true;
}

void CheapestTiming::time(Time free, std::span<const TimedJob> jobs, std::vector<Time>& ends) {
  restart(free, jobs.size());
  ends.clear();
  for (const TimedJob& job : jobs) {
    [[maybe_unused]] const bool is_in_time = add(job);
    assert(is_in_time);
    ends.push_back(cheapest());
  }
  Time time = never;
  Time leads = leads_;
  for (std::size_t job = jobs.size(); job-- > 0;) {
    time = std::min(time, ends[job]);
    for (; !plateaus_.empty() && plateaus_.back().job == job; plateaus_.pop_back()) {
      if (time <= plateaus_.back().to) time = std::min(time, plateaus_.back().from);
    }
    ends[job] = time + leads;
    leads -= jobs[job].lead;
  }
  // A job that gains nothing by waiting does not wait.
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    if (jobs[job].earliness_weight == 0)
      ends[job] = std::max(free + jobs[job].lead, jobs[job].earliest);
    free = ends[job];
  }
}

}  // namespace hopt
