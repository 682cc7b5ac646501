// The files that `solve` and `convert` write a schedule to.
#pragma once

#include <filesystem>
#include <vector>

#include "io/named_schedule.hpp"

namespace hopt {

using Paths = std::vector<std::filesystem::path>;

/// Throws InputError if writing `output` would replace the input or one of its tables.
void protect_input(const std::filesystem::path& output, const std::filesystem::path& input);

/// Throws InputError unless every output is of a known kind, writable and not the instance.
void check_schedule_outputs(const Paths& outputs, const std::filesystem::path& instance);

bool includes_standard_output(const Paths& outputs);

/// Tries every output, reports those that fail, and returns those that were written.
Paths write_schedule_outputs(Paths outputs, const Instance& instance,
                             const StatedSolution& solution);

/// After a failed write: unless `written` holds it as JSON, puts the solution wherever it can.
void rescue_solution(const Paths& written, const Instance& instance, const Solution& solution);

}  // namespace hopt
