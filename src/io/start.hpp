#pragma once

#include <filesystem>

#include "hopt/solution.hpp"
#include "io/text.hpp"

namespace hopt {

/// An earlier schedule, as a solution, a record or a table, for Options::start. It goes by ids and
/// ignores times and costs. What the instance no longer has or allows is dropped, and `warn` is
/// told how much.
Schedule read_start(const std::filesystem::path& path, const Instance& instance,
                    const WarningSink& warn = {});

}  // namespace hopt
