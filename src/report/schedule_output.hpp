// Writes a schedule in the format that the file's extension names: .json, .csv, .svg or .html.
#pragma once

#include <filesystem>

#include "hopt/instance.hpp"
#include "hopt/solution.hpp"

namespace hopt {

/// Throws InputError unless write_schedule knows the extension. Call it before a search.
void check_schedule_extension(const std::filesystem::path& path);

/// Writes the file atomically. The schedule must pass `check`.
void write_schedule(const std::filesystem::path& path, const Instance& instance,
                    const Solution& solution);

}  // namespace hopt
