#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// Lines with the same durations, setups, calendar and start. Any two can trade their schedules
/// with no change to any time or cost, so they are priced once, and branching never separates them.
struct LineGroup {
  std::vector<int> lines{};
  /// From this time on, the cost of what follows no longer depends on time; `never` if it does.
  /// It tells pricing where to look for loops. No bound rests on it.
  Time flat_costs_from = never;

  [[nodiscard]] int line() const { return lines.front(); }
};

/// The groups with most jobs come first.
std::vector<LineGroup> group_lines(const Problem& problem);

/// What a job adds, at least, to the setups of a line, whichever job follows it.
class Detours {
 public:
  explicit Detours(const Problem& problem);

  /// Nothing if taking the job out could leave a forbidden changeover, or if there are too many
  /// families to know. It can be negative: setups need not obey the triangle inequality.
  [[nodiscard]] std::optional<Time> least(int line, int from_family, int family) const {
    if (tables_.empty()) return std::nullopt;
    const Time detour =
        tables_[problem_->line(line).table][from_family * problem_->family_count() + family];
    return detour < -never / 2 ? std::nullopt : std::optional(detour);
  }

 private:
  const Problem* problem_;
  std::vector<std::vector<Time>> tables_;
};

}  // namespace hopt
