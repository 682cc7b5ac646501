// The best schedule of each instance, as little data from which the page draws a Gantt chart.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/study.hpp"

namespace hopt::report {

/// For each study and each of its instances, JSON that is safe in a script element. It is empty
/// where the folder has no copy of the instance, and once the page would grow too large.
std::vector<std::vector<std::string>> best_schedules(const std::filesystem::path& folder,
                                                     const std::vector<Study>& studies);

}  // namespace hopt::report
