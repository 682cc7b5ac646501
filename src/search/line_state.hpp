// One line's jobs with the caches that let moves be costed without timing the whole line again.
// A LineState is always feasible: callers cost a change before they make it.
// With earliness its visits hold the cheapest times, and its IdleTimes cost the changes.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "search/column.hpp"
#include "search/gap_block.hpp"
#include "search/idle_times.hpp"
#include "search/problem.hpp"

namespace hopt {

/// A job in its place. The sums run from the line's first job to this one.
struct Visit {
  int job = -1;
  int family = 0;
  Time setup = 0;
  Time start = 0;  ///< Its end less its duration: later than the real start if it pauses.
  Time end = 0;
  Cost cost_sum = 0;
  Time setup_sum = 0;
  Time wait_sum = 0;     ///< Time spent on neither setups nor jobs.
  Cost weight_sum = 0;   ///< Tardiness weights of the late jobs.
  Cost penalty_sum = 0;  ///< Late penalties paid.
  // With a calendar a shorter delay may do harm too, but a longer one always does.
  Time own_slack = 0;  ///< The longest delay that does not turn it late or break its deadline.
  Time slack = 0;      ///< The longest that does neither to it or to any job behind it.
};

/// Where the line stands after these jobs in this order, with any cost of ending there. With
/// earliness, its cost is that of the cheapest times, and its time the earliest possible.
LineEnd sequence_end(const Problem& problem, int line, std::span<const int> jobs);
inline Cost sequence_cost(const Problem& problem, int line, std::span<const int> jobs) {
  return sequence_end(problem, line, jobs).cost;
}

class LineState {
 public:
  LineState(const Problem& problem, int line);

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] int kind() const { return problem_->line(line_).kind; }
  [[nodiscard]] int size() const { return static_cast<int>(jobs_.size()); }
  [[nodiscard]] const std::vector<int>& jobs() const { return jobs_; }
  [[nodiscard]] const LineRules& rules() const { return rules_; }
  /// Of its last job, or 0: what it adds to the makespan.
  [[nodiscard]] Time finish() const { return jobs_.empty() ? 0 : last().end; }
  [[nodiscard]] Cost cost() const { return cost_; }
  /// Time spent on setups and jobs.
  [[nodiscard]] Time busy_time() const { return last().end - at(-1).end - last().wait_sum; }
  /// Position -1 stands for the line's start.
  [[nodiscard]] const Visit& at(int position) const { return visits_[position + 1]; }
  [[nodiscard]] const Visit& last() const { return visits_[jobs_.size()]; }
  [[nodiscard]] const GapBlock* gaps() const { return gaps_.data(); }
  [[nodiscard]] Column column() const { return {line_, cost(), jobs_}; }

  /// By the next family.
  [[nodiscard]] const Time* setups_from(int family) const {
    return rules_.setups + static_cast<std::ptrdiff_t>(family) * rules_.family_count;
  }
  [[nodiscard]] Time setup(int from_family, int to_family) const {
    return setups_from(from_family)[to_family];
  }

  [[nodiscard]] int position_of(int job) const;
  /// The first position whose job ends after `time`, or size().
  [[nodiscard]] int position_at(Time time) const;

  /// Null unless the problem has earliness.
  [[nodiscard]] const IdleTimes* idle_times() const {
    return idle_times_ ? &*idle_times_ : nullptr;
  }

  // Costing an imagined order without earliness: begin with a prefix, then append jobs, then finish
  // with a suffix.

  [[nodiscard]] LineEnd before(int position) const {
    const Visit& visit = at(position - 1);
    return {visit.end, visit.family, visit.cost_sum};
  }
  [[nodiscard]] LineEnd after_job(const LineEnd& end, int job) const {
    return rules_.then(end, job);
  }
  /// The whole line's cost if its jobs from `position` on follow `end`. Gives up with some value
  /// above `limit` once that is certain.
  [[nodiscard]] Cost cost_with_suffix(LineEnd end, int position, Cost limit = infeasible) const {
    return is_simple_ ? suffix_cost<Timing::plain>(end, position, limit)
                      : suffix_cost<Timing::unknown>(end, position, limit);
  }
  /// When the line would end then. The order must be feasible.
  [[nodiscard]] Time end_with_suffix(LineEnd end, int position) const;

  // These three work with earliness too.

  [[nodiscard, gnu::always_inline]] Cost cost_with(int job, int position,
                                                   Cost limit = infeasible) const {
    if (idle_times_) return idle_times_->cost_with(position, position, {&job, 1}, limit);
    return cost_with_suffix(after_job(before(position), job), position, limit);
  }
  [[nodiscard]] Cost cost_without(int position) const {
    if (idle_times_) return idle_times_->cost_with(position, position + 1, {}, infeasible);
    return cost_with_suffix(before(position), position + 1);
  }
  [[nodiscard]] Cost cost_with_instead(int job, int position) const {
    if (idle_times_) return idle_times_->cost_with(position, position + 1, {&job, 1}, infeasible);
    return cost_with_suffix(after_job(before(position), job), position + 1);
  }

  /// What finish() would be after these feasible changes.
  [[nodiscard]] Time finish_with(int job, int position) const {
    return end_with_suffix(after_job(before(position), job), position);
  }
  [[nodiscard]] Time finish_without(int position) const {
    return size() == 1 ? 0 : end_with_suffix(before(position), position + 1);
  }

  void insert(int job, int position);
  /// In these two, jobs that would then break a rule are left out and appended to `dropped`.
  void erase(int begin, int end, std::vector<int>& dropped);
  void assign(std::span<const int> jobs, std::vector<int>& dropped);
  /// From another state of the same line, several times quicker than timing it again.
  void copy(const LineState& other);

 private:
  template <Timing Known>
  [[nodiscard]] Cost suffix_cost(LineEnd end, int position, Cost limit) const;
  template <Timing Known>
  void time_visits(int position, std::vector<int>* dropped);
  void retime_from(int position, std::vector<int>* dropped);
  [[nodiscard]] bool agrees_with_fresh_timing() const;
  void take_idle_times();
  void update_slacks(int first_changed);
  void update_rates();
  Cost open_last_gap();
  void make_room();

  const Problem* problem_;
  int line_;
  LineRules rules_;
  bool is_simple_;  ///< Plain timing, and no EndCost.
  Cost cost_ = 0;
  std::vector<int> jobs_;
  // Both only grow, so that a search stops allocating once its lines have been at their longest.
  std::vector<Visit> visits_;
  std::vector<GapBlock> gaps_;
  std::optional<IdleTimes> idle_times_;
};

}  // namespace hopt
