// hopt-solution/1. A malformed file throws InputError; a well-formed one that breaks a rule of its
// instance throws SolutionFault.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "hopt/errors.hpp"
#include "io/named_schedule.hpp"

namespace hopt {

constexpr std::string_view solution_format = "hopt-solution/1";

class SolutionFault : public InputError {
 public:
  using InputError::InputError;
};

/// Throws std::logic_error unless the schedule passes `check` at the stated objective.
/// The text has one job on each line.
std::string solution_json(const Instance& instance, const StatedSolution& solution);

/// Takes a run's record too. The order of the jobs is enough; it is strict about any times,
/// objective and bound that are stated, and takes of `stats` what it knows. Errors name `source`.
StatedSolution parse_solution_json(std::string_view text, const Instance& instance,
                                   const std::string& source);

/// Stats need no instance. Unknown keys and values of the wrong type are passed over.
Stats stats_from_json(const nlohmann::json& json);

}  // namespace hopt
