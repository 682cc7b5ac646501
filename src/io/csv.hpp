#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hopt {

constexpr std::size_t max_csv_rows = 2'000'000;
constexpr std::size_t max_csv_columns = 16'384;
constexpr std::size_t max_csv_cells = 30'000'000;

/// A view into its CsvFile.
struct CsvRow {
  int number = 0;           ///< From 1, as a spreadsheet counts, empty rows included.
  std::uint32_t width = 0;  ///< With the empty cells at its end.
  const char* text = nullptr;
  std::span<const std::uint32_t> bounds{};  ///< Where in `text` each cell begins and the last ends.

  /// Without the empty cells at its end.
  [[nodiscard]] std::size_t size() const { return bounds.size() - 1; }
  /// Trimmed, and empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    if (column >= size()) return {};
    return {text + bounds[column], bounds[column + 1] - bounds[column]};
  }
};

/// Takes four bytes for each cell, besides its text.
struct CsvFile {
  char separator = ',';
  std::vector<CsvRow> rows{};  ///< Without the empty ones.
  std::unique_ptr<char[]> text{};
  std::unique_ptr<std::uint32_t[]> bounds{};
};

/// Splits decoded text (see read_text) at commas, semicolons, tabs or bars, whichever it uses.
/// Undoes csv_text. Throws InputError, naming `source`, for broken quotes or a table past the
/// limits.
CsvFile parse_csv(std::string_view text, const std::string& source,
                  std::size_t max_rows = max_csv_rows);

/// Text as one cell: in quotes where needed, and behind an apostrophe where a spreadsheet would
/// run it as a formula. Numbers need no such care and are written as they are.
std::string csv_text(std::string_view text);

/// Joins finished cells with commas and ends the line.
std::string csv_line(const std::vector<std::string>& cells);

/// With a byte-order mark if it is not all ASCII: Excel misreads UTF-8 without one.
std::string marked_for_spreadsheets(std::string text);

}  // namespace hopt
