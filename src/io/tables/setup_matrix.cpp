#include "io/tables/setup_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hopt/errors.hpp"
#include "io/names.hpp"
#include "io/tables/quantity_column.hpp"

namespace hopt {
namespace {

/// The labels may stand among or behind the times, if a heading such as "from/to" says where. The
/// header, which opens `rows`, then has a family in its column `first`.
Sheet::Column later_labels(std::span<const CsvRow> rows, std::size_t first) {
  const CsvRow& header = rows.front();
  std::size_t column = first + 1;
  while (column < header.size() && !joined(header.cell(column)).starts_with("from")) ++column;
  if (column >= header.size() || header.cell(first).empty()) return std::nullopt;
  const auto is_first = [&](const CsvRow& row) { return row.cell(column) == header.cell(first); };
  return std::ranges::any_of(rows.subspan(1), is_first) ? std::optional(column) : std::nullopt;
}

}  // namespace

/// The header of a matrix is the first row to name a family that also labels a row below it.
MatrixCorner find_corner(const CsvFile& file, const std::string& source) {
  constexpr std::size_t top_rows = Sheet::max_title_rows;
  for (std::size_t row = 0; row + 1 < file.rows.size() && row < top_rows; ++row) {
    const CsvRow& header = file.rows[row];
    const CsvRow& next = file.rows[row + 1];
    std::size_t column = 0;
    while (names_layer(header.cell(column)) ||
           (column < next.size() && next.cell(column).empty())) {
      ++column;
    }
    if (const auto labels = later_labels(std::span(file.rows).subspan(row), column))
      return {row, *labels, column};
    NameIndex names;
    for (std::size_t to = column + 1; to < header.size(); ++to) names.add(header.cell(to));
    for (std::size_t below = row + 1; below < file.rows.size() && below < row + top_rows; ++below) {
      const std::string_view label = file.rows[below].cell(column);
      const auto top = label.empty() ? std::nullopt : names.find_any_case(label);
      // In a list whose headings are unknown, a family stands below that name, and not a time.
      if (!top) continue;
      const std::string_view under = next.cell(column + 1 + *top);
      const auto is_label = [&](const CsvRow& each) { return each.cell(column) == under; };
      const bool is_word = !under.empty() && !is_digit(under[0]) && !is_placeholder(under);
      if (is_word && *top == 0 && std::ranges::any_of(file.rows, is_label) && under != label) break;
      return {row, column, column + 1};
    }
  }
  constexpr std::size_t most_shown = 8;
  const auto heading = [&](std::size_t column) { return in_quotes(file.rows[0].cell(column)); };
  const std::string found =
      file.rows.empty() ? ""
                        : "; its first row has " + listed(file.rows[0].size(), most_shown, heading);
  throw InputError(fmt::format(
      "{}: no header: expected the columns \"from\", \"to\" and \"time\", or a matrix with the "
      "same families along its top and its left side{}",
      source, found));
}

WrittenUnit corner_unit(const SheetCell& corner) {
  const std::string key = joined(corner.text());
  if (key.starts_with("to") && key.find("from") != std::string::npos) {
    corner.fail("rows must be the families changed from, and columns those changed to");
  }
  const auto suffix = suffix_of(corner.text());
  if (suffix && suffix->unit.is_stated()) return suffix->unit;
  // "Minutes: from/to".
  const auto prefix = suffix_of(corner.text().substr(0, lowercased(corner.text()).find("from")));
  return prefix && (prefix->bracketed || !prefix->doubtful) ? prefix->unit : WrittenUnit{};
}

bool names_layer(std::string_view heading) {
  const Heading parsed = parse_heading(heading);
  return parsed.rank(columns::line) || parsed.rank({"setups", "table"});
}

bool holds_only_text(const Sheet& sheet, std::size_t column) {
  const auto is_time = [](std::string_view text) {
    return text.find_first_of("0123456789") < 2 || forbids(text);
  };
  return !sheet.any_cell(column, is_time) &&
         sheet.any_cell(column, [](std::string_view /*any*/) { return true; });
}

}  // namespace hopt
