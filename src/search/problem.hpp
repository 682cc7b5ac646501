// An Instance flattened for searching: no optionals, no names, and never changed.
// Absent values become neutral ones: `never` for due dates and deadlines, and one extra family
// with no setups before or after it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "hopt/instance.hpp"
#include "search/insertion_scan.hpp"

namespace hopt {

/// Later than any reachable time, and the "time" of a forbidden setup or an impossible duration.
constexpr Time never = Time{1} << 58;
/// Above the cost of any schedule. A few may be added without overflow.
constexpr Cost infeasible = Cost{1} << 60;

struct JobData {
  Time release = 0;
  Time due = never;  ///< `never` too where lateness costs nothing.
  Time deadline = never;
  Time latest_end = never;  ///< The deadline, or the horizon if that is earlier.
  Time shortest_duration = never;
  Cost late_penalty = 0;
  Cost tardiness_weight = 0;
  /// The reject penalty, or for a required job a price that makes placing it come first.
  Cost omission_cost = 0;
  int family = 0;
  bool required = true;

  /// The most that placing it may cost. No price, rounded or capped, may keep a required job out.
  [[nodiscard]] Cost insertion_limit() const { return required ? infeasible / 4 : omission_cost; }
  [[nodiscard]] Cost lateness_cost(Time end) const {
    return end > due ? late_penalty + tardiness_weight * (end - due) : 0;
  }
};

struct LineData {
  Time available = 0;
  int initial_family = 0;
  int table = 0;
  /// The first line with the same durations and setup table; it may differ in how it starts.
  int kind = 0;
  std::vector<int> jobs{};  ///< Those it can make.
};

class Problem {
 public:
  explicit Problem(const Instance& instance, Kernel kernel = Kernel::vector);

  [[nodiscard]] int job_count() const { return static_cast<int>(jobs_.size()); }
  [[nodiscard]] int line_count() const { return static_cast<int>(lines_.size()); }
  /// Counts the extra family, which is the last.
  [[nodiscard]] int family_count() const { return family_count_; }
  [[nodiscard]] int no_family() const { return family_count_ - 1; }
  [[nodiscard]] Cost setup_weight() const { return setup_weight_; }
  [[nodiscard]] bool has_tardiness() const { return has_tardiness_; }
  /// The least that it costs to delay any job past its due date or deadline.
  [[nodiscard]] Cost least_jump() const { return least_jump_; }
  /// The mean of the jobs' shortest durations, plus 1 so that it is never 0.
  [[nodiscard]] double typical_duration() const { return typical_duration_; }
  /// No job of any schedule ends later.
  [[nodiscard]] Time horizon() const { return horizon_; }

  [[nodiscard]] const JobData& job(int job) const { return jobs_[job]; }
  [[nodiscard]] std::span<const JobData> jobs() const { return jobs_; }
  [[nodiscard]] const LineData& line(int line) const { return lines_[line]; }
  [[nodiscard]] std::span<const int> lines_of(int job) const { return lines_of_[job]; }

  /// By job; `never` where the line cannot make it.
  [[nodiscard]] const Time* durations(int line) const {
    return durations_.data() + static_cast<std::size_t>(line) * jobs_.size();
  }
  [[nodiscard]] Time duration(int job, int line) const { return durations(line)[job]; }
  [[nodiscard]] bool can_run(int job, int line) const { return duration(job, line) != never; }

  /// By from * family_count() + to; `never` where forbidden.
  [[nodiscard]] const Time* setups(int line) const { return setups_[lines_[line].table].data(); }
  [[nodiscard]] Time setup(int line, int from_family, int to_family) const {
    return setups(line)[from_family * family_count_ + to_family];
  }

  // For the insertion scan, which works in floats.

  [[nodiscard]] Kernel kernel() const { return kernel_; }
  [[nodiscard]] Time time_origin() const { return time_origin_; }
  /// How far rounding can move a time in the scan; 0 unless the horizon is very long.
  [[nodiscard]] Time float_time_error() const { return float_time_error_; }
  [[nodiscard]] const float* setups_from(int line, int family) const {
    return &float_setups_[lines_[line].table].by_row[family * family_count_];
  }
  [[nodiscard]] const float* setups_into(int line, int family) const {
    return &float_setups_[lines_[line].table].by_column[family * family_count_];
  }

 private:
  struct FloatTable {
    std::vector<float> by_row;
    std::vector<float> by_column;
  };

  void prepare_scan();

  std::vector<JobData> jobs_;
  std::vector<LineData> lines_;
  std::vector<std::vector<int>> lines_of_;
  std::vector<Time> durations_;
  std::vector<std::vector<Time>> setups_;
  int family_count_;
  Cost setup_weight_;
  Time horizon_ = 0;
  bool has_tardiness_ = false;
  Cost least_jump_ = infeasible;
  double typical_duration_ = 1;
  Kernel kernel_;
  Time time_origin_ = 0;
  Time float_time_error_ = 0;
  std::vector<FloatTable> float_setups_;
};

}  // namespace hopt
