// A table as content alone, and its four renderings.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "records/run.hpp"
#include "report/marks.hpp"

namespace hopt::report {

struct TableColumn {
  std::string name{};
  std::string group{};  ///< A heading shared with its neighbours.
  bool text = false;    ///< Names, not numbers: set flush left, and guarded in CSV.
  bool key = false;  ///< Where a page is too narrow, its text becomes a subheading over its rows.
};

struct TableCell {
  std::string text{};  ///< Empty for "no value".
  Marks marks{};
  bool bold = false;
  std::string link{};  ///< A path from the table's file. LaTeX leaves such a column out.
  std::optional<std::string_view> shown{};  ///< In place of the text or the dash, except in CSV.
};

using Row = std::vector<TableCell>;

struct Table {
  std::string name{};  ///< Of its files.
  std::string title{};
  std::vector<TableColumn> columns{};
  std::vector<Row> rows{};
  std::vector<std::string> notes{};
  bool grouped = false;  ///< Rows with the same first cell are set apart from the others.
};

TableColumn text_column(std::string name);
TableColumn key_column(std::string name);
inline TableCell blank() { return {.shown = ""}; }
TableCell whole(std::optional<std::int64_t> value, Marks marks = {});
/// An infinite value is no value.
TableCell decimal(std::optional<double> value, int digits, Marks marks = {});
/// "8 of 10", which a spreadsheet does not take for a date as it does 8/10.
TableCell count_of(std::int64_t count, std::int64_t total);

/// Costs are integers to the solver, and fractions where the user's are. These give the user's.
TableCell exact_cost(const InstanceInfo& instance, std::optional<Cost> cost, Marks marks = {});
TableCell rounded_cost(const InstanceInfo& instance, std::optional<double> cost, Marks marks = {},
                       int least_digits = 1);

void append(Row& row, const Row& more);

void drop_column(Table& table, std::ptrdiff_t column);
/// Removes the blank columns and, unless they are to be kept, those of numbers without any value.
void drop_empty_columns(Table& table, bool keep_dashes = false);

std::string to_markdown(const Table& table);
/// The header and the rows, without notes. A last column gives marks in words, if there are any.
std::string to_csv(const Table& table);
/// Needs only booktabs, and makes use of longtable and graphicx where they are loaded.
std::string to_latex(const Table& whole);
/// `folder` is the way from the page to the table's files.
std::string to_html(const Table& table, const std::filesystem::path& folder = {});

}  // namespace hopt::report
