// A stored schedule by ids, before it is matched with an instance.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hopt/solution.hpp"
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

/// The times and costs of a schedule that is about to be written. Throws std::logic_error on a
/// fault.
CheckResult check_before_writing(const Instance& instance, const Schedule& schedule);

}  // namespace hopt
