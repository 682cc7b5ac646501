// Fits a table to the width of a printed page, so that its type need not shrink.
#pragma once

#include <numeric>
#include <string>
#include <vector>

#include "report/table.hpp"

namespace hopt::report {

/// In characters, the text of LaTeX's `article` class on A4, in type of 7 to 8 points.
constexpr std::size_t page_width = 86;
constexpr std::size_t column_gap = 2;

struct PageLayout {
  Table table{};                           ///< Without links, and the columns that went elsewhere.
  std::vector<std::size_t> widths{};       ///< In characters. Longer headings and texts wrap.
  std::vector<std::string> subheadings{};  ///< One for each row; all empty if it fits without.

  [[nodiscard]] std::size_t width(std::size_t first, std::size_t columns) const {
    return std::accumulate(&widths[first], &widths[first] + columns, column_gap * columns);
  }
};

/// For as long as the table is too wide: headings wrap, a text that all rows share goes to the
/// notes, key columns become subheadings, and texts wrap. What is far too wide even then is
/// split in parts, which share the leading columns.
std::vector<PageLayout> lay_out(const Table& table);

}  // namespace hopt::report
