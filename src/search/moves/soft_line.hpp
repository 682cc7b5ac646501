// One line for the search by small moves. Unlike a LineState it may break rules, at a price: a
// forbidden changeover takes no time, and a job that would miss its deadline is set back to end
// on it (the time warp of Nagata, Bräysy and Dullaert). Energy is cost plus those prices.
// With earliness it breaks none, and only its IdleTimes cost moves.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "search/idle_times.hpp"
#include "search/problem.hpp"

namespace hopt {

struct Penalties {
  double warp = 0;       ///< For each unit of time.
  double forbidden = 0;  ///< For each changeover.
  // In place of the makespan, each line pays for its time, and more for what it takes past a soft
  // common deadline.
  double load = 0;
  double overtime = 0;
  Time deadline = 0;

  [[nodiscard]] double of_finish(Time time) const {
    return load * static_cast<double>(time - deadline) +
           overtime * static_cast<double>(std::max<Time>(time - deadline, 0));
  }
};

struct SoftEnd {
  Time time = 0;
  int family = 0;
  double energy = 0;
};

/// A job in its place. Sums run from the line's first job to this one. Its busy run is the jobs
/// behind it up to the next that waits for its release, or up to and with the next that is warped.
struct SoftVisit {
  int job = -1;
  int run_last = 0;  ///< The last position whose end moves with this job's.
  Time end = 0;
  double energy_sum = 0;
  double rate_sum = 0;     ///< What a unit of delay costs the jobs that are late or warped.
  double penalty_sum = 0;  ///< Late penalties paid.
  Time wait_sum = 0;
  double run_rate = 0;  ///< The part of the later rates that lies in its busy run.
  // The longest delay of its end that breaks no deadline, or turns no job late, behind it.
  Time deadline_slack = never;
  Time due_slack = never;
  Time least_lateness = never;  ///< Among the jobs of its busy run that pay a late penalty.
};

class SoftLine {
 public:
  SoftLine(const Problem& problem, int line, const Penalties& penalties);

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] int kind() const { return kind_; }
  [[nodiscard]] const LineRules& rules() const { return rules_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::span<const int> jobs() const { return jobs_; }
  /// Position -1 stands for the line's start.
  [[nodiscard]] const SoftVisit& at(int position) const { return visits_[position + 1]; }
  /// By position, from -1 to size(), where the family that follows the line stands.
  [[nodiscard]] const int* families() const { return families_.data() + 1; }
  /// By position, to size(): the burden of the changeover before it.
  [[nodiscard]] const float* burdens() const { return burdens_.data(); }
  [[nodiscard]] Time finish() const { return size_ == 0 ? 0 : at(size_ - 1).end; }
  [[nodiscard]] int position_at(Time time) const;

  [[nodiscard]] const IdleTimes& idle_times() const { return idle_times_.value(); }
  [[nodiscard]] double energy() const { return energy_; }
  /// Without penalties or the makespan.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] bool is_warped() const { return is_warped_; }
  [[nodiscard]] bool has_forbidden() const { return has_forbidden_; }

  [[nodiscard]] SoftEnd before(int position) const {
    return {at(position - 1).end, families()[position - 1], at(position - 1).energy_sum};
  }
  /// Its energy is infinite if the job cannot run here at all.
  template <Timing Known>
  [[nodiscard, gnu::always_inline]] SoftEnd then(const SoftEnd& end, int job) const {
    const JobData& data = rules_.jobs[job];
    const Step step = soft_step<Known>(end, job);
    if (rules_.allows(step, job) && rules_.setup(end.family, data.family) != never) [[likely]] {
      return {step.end, data.family,
              end.energy + static_cast<double>(rules_.cost<Known>(end.family, step, job))};
    }
    return then_breaking_a_rule(end, job, step);
  }
  /// The energy of a line that ends so.
  [[nodiscard]] double closed(const SoftEnd& end, bool is_empty) const {
    if (end_cost_ != nullptr) {
      return end.energy + static_cast<double>(end_cost_->after(rules_, end.time, end.family));
    }
    return end.energy + time_price_ * penalties_->of_finish(is_empty ? origin_ : end.time);
  }

  /// Replaces the jobs from `position` on. All must be able to run there.
  void assign_from(int position, std::span<const int> jobs);
  /// After the penalties have changed.
  void reprice();

 private:
  template <Timing Known = Timing::unknown>
  [[nodiscard]] Step soft_step(const SoftEnd& end, int job) const {
    const Time setup = rules_.setup(end.family, rules_.jobs[job].family);
    return rules_.step_after_setup<Known>(end.time, setup == never ? 0 : setup, job);
  }
  [[nodiscard]] SoftEnd then_breaking_a_rule(const SoftEnd& end, int job, Step step) const;
  template <Timing Known>
  void time_visits(int position);
  void take_idle_times();
  void link_runs(int first_changed);
  void close();

  const Problem* problem_;
  const Penalties* penalties_;
  LineRules rules_;
  Time origin_;
  double time_price_;
  int line_;
  int kind_;
  int size_ = 0;
  bool is_warped_ = false;
  bool has_forbidden_ = false;
  double energy_ = 0;
  Cost cost_ = 0;
  const EndCost* end_cost_;
  std::vector<int> jobs_;
  std::vector<SoftVisit> visits_;
  std::vector<int> families_;
  std::vector<float> burdens_;
  std::optional<IdleTimes> idle_times_;

  /// What only timing reads of a visit.
  struct Tally {
    int warps = 0;
    int forbidden = 0;
    Cost cost = 0;
    bool waits = false;
  };
  std::vector<Tally> tallies_;
};

}  // namespace hopt
