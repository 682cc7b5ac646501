#include "io/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>

#include "hopt/errors.hpp"
#include "io/text.hpp"

namespace hopt {
namespace {

constexpr std::string_view separators = "\t;,|";  // The earlier wins a tie.

/// The position of the quote that closes the one at `open`.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t close = text.find('"', open + 1);
  while (close != npos && text.substr(close).starts_with("\"\"")) close = text.find('"', close + 2);
  return close;
}

/// The separator that most of the first rows hold. Commas between digits may be decimal commas and
/// tabs beside a separator are padding, so neither counts.
char likely_separator(std::string_view whole) {
  const std::string_view text = whole.substr(0, 1U << 18U);
  std::array<int, separators.size()> rows{};
  std::bitset<separators.size()> seen;
  bool cell_begins = true;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : '\n';
    const char before = at > 0 ? text[at - 1] : '\n';
    const char after = at + 1 < text.size() ? text[at + 1] : '\n';
    const std::size_t kind = separators.find(letter);
    if (letter == '"' && cell_begins) at = std::min(closing_quote(text, at), text.size() - 1);
    const bool decimal = letter == ',' && is_digit(before) && is_digit(after);
    const bool padding = letter == '\t' && (before == ',' || before == ';' || after == ',' ||
                                            after == ';' || after == '\n');
    if (kind != npos && !decimal && !padding) seen.set(kind);
    if (letter == '\n') {
      for (std::size_t index = 0; index < rows.size(); ++index)
        rows.at(index) += seen[index] ? 1 : 0;
      seen.reset();
    }
    cell_begins = kind != npos || letter == '\n' || (cell_begins && letter == ' ');
  }
  const auto* const best = std::max_element(rows.begin(), rows.end());
  return *best == 0 ? ',' : separators[best - rows.begin()];
}

/// Also with apostrophes in front, so that adding one can always be undone.
bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' \t\r\n");
  return first != npos && std::string_view("=+-@").find(text[first]) != npos;
}

struct RawCell {
  std::string_view text{};
  bool quoted = false;

  /// Writes what the cell says, which is never longer than its text. Returns the end.
  char* unpack(char* out) const {
    const std::size_t first = text.starts_with('\'') && looks_like_formula(text) ? 1 : 0;
    for (std::size_t at = first; at < text.size(); ++at) {
      *out++ = text[at];
      if (quoted && text[at] == '"') ++at;
    }
    return out;
  }
};

class Scanner {
 public:
  Scanner(std::string_view text, char separator, const std::string& source)
      : text_(text), separator_(separator), source_(source) {}

  /// False at the end of the text. Leaves out the empty cells at the end of the row.
  bool next_row(std::vector<RawCell>& cells) {
    if (at_ >= text_.size()) return false;
    ++row_;
    cells.clear();
    do {
      if (cells.size() == max_csv_columns) {
        fail(fmt::format("too many columns: the limit is {}", max_csv_columns));
      }
      cells.push_back(next_cell());
    } while (at_ < text_.size() && text_[at_++] == separator_);
    width_ = cells.size();
    while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
    return true;
  }

  [[nodiscard]] int row() const { return row_; }
  [[nodiscard]] std::size_t width() const { return width_; }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}: row {}: {}", source_, row_, cause));
  }

 private:
  std::string_view take_to_separator() {
    const std::size_t begin = at_;
    std::size_t end = begin;
    while (end < text_.size() && text_[end] != separator_ && text_[end] != '\n') ++end;
    at_ = end;
    return trimmed({text_.data() + begin, end - begin});
  }

  RawCell next_cell() {
    const std::string_view plain = take_to_separator();
    // ="007" is how exports keep a spreadsheet from reading text as a number.
    if (plain.size() > 2 && plain.starts_with("=\"") && plain.find('"', 2) == plain.size() - 1) {
      return {plain.substr(2, plain.size() - 3)};
    }
    if (!plain.starts_with('"')) return {plain};
    const auto open = static_cast<std::size_t>(plain.data() - text_.data());
    const std::size_t close = closing_quote(text_, open);
    if (close == npos) fail("a quote opens here and is never closed");
    at_ = close + 1;
    if (const std::string_view rest = take_to_separator(); !rest.empty()) {
      fail(fmt::format("{} follows a closing quote; a quote within a cell is written twice",
                       in_quotes(rest)));
    }
    return {trimmed(text_.substr(open + 1, close - open - 1)), true};
  }

  std::string_view text_;
  char separator_;
  const std::string& source_;
  std::size_t at_ = 0;
  std::size_t width_ = 0;
  int row_ = 0;
};

struct Extent {
  std::size_t rows = 0;
  std::size_t cells = 0;
};

/// Stores nothing, so that a table past the limits costs no memory.
Extent exact_extent(Scanner scanner, std::size_t max_rows) {
  Extent extent;
  for (std::vector<RawCell> cells; scanner.next_row(cells);) {
    extent.rows += cells.empty() ? 0 : 1;
    extent.cells += cells.size();
    if (extent.rows > max_rows) {
      scanner.fail(fmt::format("too many rows: the limit is {}", max_rows));
    }
    if (extent.cells > max_csv_cells) {
      scanner.fail(fmt::format("too many cells: the limit is {}", max_csv_cells));
    }
  }
  return extent;
}

/// Quick, and too high for empty rows and quoted separators.
Extent rough_extent(std::string_view text, char separator) {
  Extent extent{1, 1};
  for (const char letter : text) {
    extent.rows += letter == '\n' ? 1 : 0;
    extent.cells += letter == separator ? 1 : 0;
  }
  extent.cells += extent.rows;
  return extent;
}

}  // namespace

CsvFile parse_csv(std::string_view text, const std::string& source, std::size_t max_rows) {
  CsvFile file;
  // Excel takes the separator from such a first line, and does not count it as a row.
  if (text.size() > 5 && lowercased(text.substr(0, 4)) == "sep=" && text[5] == '\n' &&
      separators.find(text[4]) != npos) {
    file.separator = text[4];
    text.remove_prefix(6);
  } else {
    file.separator = likely_separator(text);
  }
  Scanner scanner(text, file.separator, source);
  Extent extent = rough_extent(text, file.separator);
  if (extent.rows > max_rows || extent.cells > max_csv_cells) {
    extent = exact_extent(scanner, max_rows);
  }
  file.rows.reserve(extent.rows);
  file.text = std::make_unique_for_overwrite<char[]>(text.size());
  file.bounds = std::make_unique_for_overwrite<std::uint32_t[]>(extent.cells + 1);
  char* end = file.text.get();
  std::uint32_t* bound = file.bounds.get();
  *bound = 0;
  for (std::vector<RawCell> cells; scanner.next_row(cells);) {
    if (cells.empty()) continue;
    file.rows.push_back({.number = scanner.row(),
                         .width = static_cast<std::uint32_t>(scanner.width()),
                         .text = file.text.get(),
                         .bounds = {bound, cells.size() + 1}});
    for (const RawCell& cell : cells) {
      end = cell.unpack(end);
      *++bound = static_cast<std::uint32_t>(end - file.text.get());
    }
  }
  return file;
}

std::string csv_text(std::string_view text) {
  std::string cell = looks_like_formula(text) ? "'" : "";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  const bool plain = text.find_first_of(",;|\t\"\r\n") == npos && trimmed(text) == text;
  return plain ? cell : '"' + cell + '"';
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) line.append(&cell == cells.data() ? "" : ",").append(cell);
  return line + '\n';
}

std::string marked_for_spreadsheets(std::string text) {
  if (std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; })) {
    text.insert(0, "\xEF\xBB\xBF");
  }
  return text;
}

}  // namespace hopt
