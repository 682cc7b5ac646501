// A table as content alone, and its four renderings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace hopt::report {

struct TableColumn {
  std::string name{};
  std::string group{};  ///< A heading shared with its neighbours.
  bool text = false;    ///< Names, not numbers: set flush left, and guarded in CSV.
};

struct TableCell {
  std::string text{};    ///< Empty for "no value".
  bool partial = false;  ///< Some of the runs behind it failed or are missing.
  bool bold = false;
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
TableCell whole(std::optional<std::int64_t> value, bool partial = false);
/// An infinite value is no value.
TableCell decimal(std::optional<double> value, int digits, bool partial = false);
/// "8 of 10", which a spreadsheet does not take for a date as it does 8/10.
TableCell count_of(std::int64_t count, std::int64_t total);

/// Removes the columns that hold no value.
void drop_empty_columns(Table& table);

std::string to_markdown(const Table& table);
/// The header and the rows alone, without marks or notes.
std::string to_csv(const Table& table);
/// Needs only booktabs. With graphicx, a table that is too wide shrinks to fit.
std::string to_latex(const Table& table);
std::string to_html(const Table& table);

}  // namespace hopt::report
