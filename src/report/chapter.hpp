// What a report says about one experiment: which tables and figures it gets, in which order.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/figure.hpp"
#include "report/study.hpp"
#include "report/study_tables.hpp"
#include "report/table.hpp"

namespace hopt::report {

struct Chapter {
  std::string title{};
  std::string folder{};  ///< Within the report; empty if it is the only chapter.
  Tally tally{};
  std::vector<std::string> conditions{};  ///< The time scale and the like; also under each table.
  std::vector<std::string> warnings{};
  std::vector<Table> main_tables{};
  std::vector<Figure> figures{};
  std::vector<Table> detail_tables{};
  Table runs{};  ///< On the page alone, as runs.csv holds more.
};

/// One for each study. `results_folder` is the way there from the report's folder.
std::vector<Chapter> make_chapters(const std::vector<Study>& studies,
                                   const std::vector<GroupBy>& group_by,
                                   const std::filesystem::path& results_folder);

}  // namespace hopt::report
