// `hopt report`. Records become a Study for each experiment, a Study becomes a Chapter of Tables
// and Figures, and those are written in each format. Only the records decide what a table holds.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "report/chapter.hpp"

namespace hopt::report {

struct ReportOptions {
  Selection selection{};
  std::vector<GroupBy> group_by{};
  std::optional<std::filesystem::path> output{};  ///< In place of FOLDER/report.
};

struct Report {
  std::filesystem::path index{};
  std::vector<Chapter> chapters{};
  std::vector<std::string> warnings{};  ///< Damaged files, and figures that were not drawn.
};

/// Writes FOLDER/report, and removes the files of an earlier report that are not part of this one.
/// Throws InputError if the folder holds no runs or cannot be written.
Report write_report(const std::filesystem::path& folder, const ReportOptions& options);

}  // namespace hopt::report
