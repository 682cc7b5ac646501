// An Instance flattened for searching: no optionals, no names, and never changed.
// Absent values become neutral ones: `never` for due dates and deadlines, and one extra family
// with no setups before or after it. Lines with a fixed cost start in a copy of their initial
// family. Lines that are alike share their rows.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "hopt/instance.hpp"
#include "model/horizon.hpp"
#include "search/end_cost.hpp"
#include "search/insertion_scan.hpp"
#include "search/timing.hpp"

namespace hopt {

struct LineData {
  Time available = 0;
  int initial_family = 0;
  int table = 0;  ///< Of setup times.
  int burden_table = 0;
  /// The first line with the same durations, costs, tables and calendar; it may start differently.
  int kind = 0;
  float time_price = 1;         ///< See balancing_prices().
  std::span<const int> jobs{};  ///< Those it can make.
  LineRules rules{};
  std::optional<EndCost> end_cost{};  ///< Only in a Subproblem.

  [[nodiscard]] LineEnd start() const { return {available, initial_family}; }
  [[nodiscard]] Cost cost_of_ending(Time time, int family) const {
    return end_cost ? end_cost->after(rules, time, family) : 0;
  }
};

class Problem {
 public:
  /// Some time on a line of another problem.
  struct Stretch {
    int line = 0;
    LineEnd start{};
    std::optional<EndCost> end_cost{};
    bool is_followed = false;  ///< By a job, so that the fixed cost is paid in any case.
  };

  explicit Problem(const Instance& instance, Kernel kernel = Kernel::vector);
  /// These jobs of `whole` on these stretches, with no cost of the makespan. It borrows the
  /// calendars.
  Problem(const Problem& whole, std::span<const int> jobs, std::vector<Stretch> stretches);
  // Its lines point into it.
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] int job_count() const { return static_cast<int>(jobs_.size()); }
  [[nodiscard]] int line_count() const { return static_cast<int>(lines_.size()); }
  /// Counts the extra family, which is the last.
  [[nodiscard]] int family_count() const { return family_count_; }
  [[nodiscard]] int no_family() const { return family_count_ - 1; }
  [[nodiscard]] Cost makespan_weight() const { return makespan_weight_; }

  // The properties that shortcuts rest on.

  /// start = max(release, free + setup) and end = start + duration, on every line.
  [[nodiscard]] bool has_plain_timing() const { return !has_calendars_ && !setups_wait_; }
  /// Without them, idle time absorbs a delay unit for unit and the rest passes on unchanged.
  [[nodiscard]] bool has_calendars() const { return has_calendars_; }
  [[nodiscard]] bool setups_wait() const { return setups_wait_; }
  /// Some job is released after some line is available.
  [[nodiscard]] bool has_releases() const { return has_releases_; }
  /// Some changeover takes time, costs or is forbidden.
  [[nodiscard]] bool has_setups() const { return has_setups_; }
  /// Some arc costs more than its time: there are line costs, fixed costs or tables of setup costs.
  [[nodiscard]] bool has_priced_arcs() const { return has_priced_arcs_; }
  /// Some job is better off later, so lines may idle by choice. There are then no calendars, and
  /// the makespan costs nothing.
  [[nodiscard]] bool has_earliness() const { return has_earliness_; }
  /// Otherwise a change may turn out cheaper than it was costed; see IdleTimes.
  [[nodiscard]] bool has_exact_deltas() const { return !has_earliness_ || !has_flat_penalties_; }
  /// Some cost grows with time: a job's tardiness, or a line's EndCost.
  [[nodiscard]] bool has_tardiness() const { return has_tardiness_; }
  /// Some job pays a penalty for being late at all.
  [[nodiscard]] bool has_flat_penalties() const { return has_flat_penalties_; }
  [[nodiscard]] bool has_optional_jobs() const { return has_optional_jobs_; }
  /// A schedule costs the sum of its lines and of the jobs left out.
  [[nodiscard]] bool is_separable() const { return makespan_weight_ == 0; }

  /// The least that it costs to delay any job past its due date or deadline.
  [[nodiscard]] Cost least_jump() const { return least_jump_; }
  /// The mean of the jobs' shortest durations, plus 1 so that it is never 0.
  [[nodiscard]] double typical_duration() const { return typical_duration_; }
  /// No job of any schedule ends later.
  [[nodiscard]] Time horizon() const { return horizon_; }
  /// Of all jobs together; see most_for_lines_and_earliness().
  [[nodiscard]] Cost most_for_lines_and_earliness() const { return most_for_lines_and_earliness_; }
  /// Of the allowed ones, on any line.
  [[nodiscard]] Time longest_setup_into(int family) const { return longest_setup_[family]; }

  [[nodiscard]] const JobData& job(int job) const { return jobs_[job]; }
  [[nodiscard]] std::span<const JobData> jobs() const { return jobs_; }
  [[nodiscard]] const LineData& line(int line) const { return lines_[line]; }
  [[nodiscard]] const LineRules& rules(int line) const { return lines_[line].rules; }
  /// In rising order.
  [[nodiscard]] std::span<const int> lines_of(int job) const { return lines_of_[job]; }

  /// By job; `never` where the line cannot make it.
  [[nodiscard]] const Time* durations(int line) const { return rules(line).durations; }
  [[nodiscard]] Time duration(int job, int line) const { return durations(line)[job]; }
  [[nodiscard]] bool can_run(int job, int line) const { return duration(job, line) != never; }
  [[nodiscard]] float priced_time(int job, int line) const {
    return lines_[line].time_price * static_cast<float>(duration(job, line));
  }

  /// By from * family_count() + to; `never` where forbidden.
  [[nodiscard]] const Time* setups(int line) const { return rules(line).setups; }
  [[nodiscard]] Time setup(int line, int from_family, int to_family) const {
    return rules(line).setup(from_family, to_family);
  }

  // For the insertion scan, which works in floats.

  [[nodiscard]] Kernel kernel() const { return kernel_; }
  /// No job starts earlier.
  [[nodiscard]] Time time_origin() const { return time_origin_; }
  /// How far rounding can move a time in the scan; 0 unless the horizon is very long.
  [[nodiscard]] Time float_time_error() const { return float_time_error_; }
  [[nodiscard]] const float* setups_from(int line, int family) const {
    return &float_setups_[lines_[line].table].by_row[family * family_count_];
  }
  [[nodiscard]] const float* setups_into(int line, int family) const {
    return &float_setups_[lines_[line].table].by_column[family * family_count_];
  }

  // For choosing among moves: setup times, with any listed cost counted as further time.

  [[nodiscard]] const float* burdens_from(int line, int family) const {
    return &float_setups_[lines_[line].burden_table].by_row[family * family_count_];
  }
  [[nodiscard]] const float* burdens_into(int line, int family) const {
    return &float_setups_[lines_[line].burden_table].by_column[family * family_count_];
  }

 private:
  Problem(const Instance& instance, Kernel kernel, Reach reach);
  struct FloatTable {
    std::vector<float> by_row;
    std::vector<float> by_column;
  };
  /// What lines with the same durations and costs share.
  struct Row {
    std::vector<Time> durations;
    std::vector<int> jobs;
    std::vector<Cost> costs;  ///< Empty if all are 0.
  };

  void flatten_jobs(const Instance& instance, std::span<const int> row_of);
  void flatten_lines(const Instance& instance, std::span<const int> row_of,
                     std::span<const int> families);
  void derive_properties();
  void prepare_scan();

  std::vector<JobData> jobs_;
  std::vector<LineData> lines_;
  std::vector<Row> rows_;
  std::vector<std::span<const int>> lines_of_;
  std::vector<std::vector<int>> line_sets_;
  std::vector<std::vector<Time>> setups_;
  std::vector<std::vector<Cost>> setup_costs_;
  std::vector<WorkingTime> calendars_;
  std::vector<Time> longest_setup_;
  int family_count_ = 0;
  Cost makespan_weight_;
  Time horizon_ = 0;
  Cost most_for_lines_and_earliness_ = 0;
  bool setups_wait_;
  bool has_calendars_ = false;
  bool has_releases_ = false;
  bool has_setups_ = false;
  bool has_priced_arcs_ = false;
  bool has_earliness_ = false;
  bool has_tardiness_ = false;
  bool has_flat_penalties_ = false;
  bool has_optional_jobs_ = false;
  Cost least_jump_ = infeasible;
  double typical_duration_ = 1;
  Kernel kernel_;
  Time time_origin_ = 0;
  Time float_time_error_ = 0;
  std::vector<FloatTable> float_setups_;
};

}  // namespace hopt
