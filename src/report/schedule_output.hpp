// Writes a schedule in the format that the file's extension names: .json, .csv, .svg or .html.
#pragma once

#include "io/named_schedule.hpp"

namespace hopt {

/// Writes the file atomically, and as JSON under any other extension. The schedule must pass
/// `check`.
void write_schedule(const std::filesystem::path& path, const Instance& instance,
                    const StatedSolution& solution);

}  // namespace hopt
