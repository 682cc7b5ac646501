#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// Lines with the same durations, setups, costs, calendar and start. Any two can trade their
/// schedules with no change to any time or cost, so they are priced once, and branching never
/// separates them.
struct LineGroup {
  std::vector<int> lines{};
  /// From this time on, the cost of what follows no longer depends on time; `never` if it does.
  /// It tells pricing where to look for loops. No bound rests on it.
  Time flat_costs_from = never;

  [[nodiscard]] int line() const { return lines.front(); }
};

/// The groups with most jobs come first.
std::vector<LineGroup> group_lines(const Problem& problem);

/// By line: the first line whose changeovers take the same times and cost the same.
std::vector<int> lines_with_like_changeovers(const Problem& problem);
std::vector<int> families_with_jobs(const Problem& problem);

/// The least time and the least cost of some changeovers, which need not be those of one.
struct LeastChangeover {
  Time time = never;
  Cost cost = infeasible;

  void include(Time other_time, Cost other_cost) {
    time = std::min(time, other_time);
    cost = std::min(cost, other_cost);
  }
};

/// What a job adds, at least, to the changeovers of a line, whichever job follows it.
class Detours {
 public:
  explicit Detours(const Problem& problem);

  /// Nothing if taking the job out could leave a forbidden changeover, or if there are too many
  /// families to know. It can be negative: setups need not obey the triangle inequality.
  [[nodiscard]] std::optional<LeastChangeover> least(int line, int from_family, int family) const {
    if (tables_.empty()) return std::nullopt;
    return tables_[table_of_[line]][from_family * families_ + family];
  }

 private:
  int families_;
  std::vector<int> table_of_;
  std::vector<std::vector<std::optional<LeastChangeover>>> tables_;
};

}  // namespace hopt
