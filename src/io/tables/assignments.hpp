// The `line` column of the jobs table. It says where a job may run, and lets a job have a row for
// each of its lines.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/tables/lines_sheet.hpp"

namespace hopt {

class Assignments {
 public:
  /// Claims the column, if there is one that names lines. Where no lines are known yet, adds those
  /// that it names.
  Assignments(Sheet& jobs, std::size_t id_column, LinesSheet& lines);

  [[nodiscard]] Sheet::Column column() const { return column_; }
  [[nodiscard]] std::size_t job_count() const { return first_rows_.size(); }
  /// By index in the sheet's rows.
  [[nodiscard]] int job_of(std::size_t row) const { return job_of_row_[row]; }
  [[nodiscard]] const CsvRow& first_row(std::size_t job) const { return *first_rows_[job]; }
  /// In ascending order; empty if the row is for any line.
  [[nodiscard]] const std::vector<int>& lines_of(const CsvRow& row) const;
  /// Once all columns are claimed. The rows of one id could also be items, or a routing's steps.
  void doubt_merged_rows(const Sheet& jobs, std::size_t id_column, Sheet::Column quantity) const;

 private:
  void read_lines(const Sheet& jobs, std::size_t column, LinesSheet& lines);
  void group_rows(const Sheet& jobs, std::size_t id_column);

  Sheet::Column column_;
  std::unordered_map<std::string_view, std::vector<int>> lines_by_text_;
  std::vector<int> job_of_row_;
  std::vector<const CsvRow*> first_rows_;
};

}  // namespace hopt
