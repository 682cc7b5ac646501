// A stored schedule: by ids, and then matched with an instance and the times that it states.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hopt/io.hpp"
#include "io/json_document.hpp"

namespace hopt {

struct NamedLine {
  std::string id{};
  std::vector<std::string> jobs{};
};

struct NamedSchedule {
  std::vector<NamedLine> lines{};
  std::vector<std::string> rejected{};
};

/// From a solution or a run's record, whose jobs are ids or objects with an "id". Throws
/// SolutionFault if it says that it holds no schedule.
NamedSchedule named_schedule(const JsonValue& solution);

/// From what schedule_csv writes, also after a spreadsheet has sorted and saved it.
NamedSchedule parse_schedule_csv(std::string_view text, const std::string& source);

/// The feasible solution that these ids describe, with its cost. Throws SolutionFault otherwise.
Solution matched_solution(const NamedSchedule& named, const Instance& instance,
                          const std::string& source);

/// By line and position. Empty stands for the cheapest times.
using Starts = std::vector<std::vector<Time>>;

/// With earliness a file may state other times than the cheapest. `objective` is the cost at those.
struct StatedSolution : Solution {
  StatedSolution(Solution solution = {}) : Solution(std::move(solution)) {}

  Starts starts;
};

/// As read_solution, but at the file's own times. `options` says how a table's dates read.
StatedSolution read_stated_solution(const std::filesystem::path& path, const Instance& instance,
                                    const ReadOptions& options = {});

struct StatedTimes {
  std::optional<double> start{};
  std::optional<double> end{};
  std::optional<JsonValue> place{};
};

/// Costs a valid solution at `times`, which are by job. They may be left out, but those that are
/// given must break no rule. Throws SolutionFault otherwise.
StatedSolution at_stated_times(const Solution& solution, const std::vector<StatedTimes>& times,
                               const Instance& instance, const std::string& source);

/// The times and costs of a schedule that must be valid. Throws std::logic_error on a fault.
CheckResult timed(const Instance& instance, const Schedule& schedule, const Starts& starts);

}  // namespace hopt
