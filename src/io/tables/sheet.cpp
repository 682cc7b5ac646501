#include "io/tables/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hopt/errors.hpp"
#include "io/units.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

constexpr std::size_t max_title_rows = 50;

std::string key_of(std::string_view text) {
  std::string key;
  for (const char letter : lowercased(text)) {
    const bool gap = letter == ' ' || letter == '_' || letter == '-' || letter == '\n';
    if (!gap || !key.ends_with('_')) key += gap ? '_' : letter;
  }
  return key;
}

/// The unit of time in "min", "per hour" or "€/h"; empty for a currency alone.
std::optional<std::string> bracketed_unit(std::string_view text, bool rate_allowed) {
  for (const std::string_view currency : {"$", "€", "£", "¥", "USD", "EUR", "GBP"}) {
    if (text == currency) return "";
  }
  const std::string lower = lowercased(text);
  const std::size_t last_word = lower.find_last_of("/ ") + 1;
  const bool is_rate =
      lower.find('/') != std::string::npos || lower.find("per ") != std::string::npos;
  return time_unit_named(is_rate && rate_allowed ? lower.substr(last_word) : lower);
}

std::string column_letters(std::size_t column) {
  std::string letters;
  for (std::size_t left = column + 1; left > 0; left = (left - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (left - 1) % 26));
  }
  return letters;
}

bool has_any(const CsvRow& row, Sheet::Names names) {
  return std::ranges::any_of(row.cells, [&](const std::string& cell) {
    return std::ranges::find(names, parse_heading(cell).key) != names.end();
  });
}

/// A slip of the pen keeps the length and an end of the word.
bool resembles(const std::string& word, const std::string& known) {
  if (word.size() < 3 || known.size() < 3) return false;
  return std::abs(std::ssize(word) - std::ssize(known)) <= 2 &&
         (word.starts_with(known.substr(0, 2)) || word.ends_with(known.substr(known.size() - 3)));
}

}  // namespace

Heading parse_heading(std::string_view text) {
  Heading heading;
  if (const std::size_t open = text.find_last_of("([");
      open != std::string_view::npos && (text.ends_with(')') || text.ends_with(']'))) {
    if (const auto unit = bracketed_unit(trimmed(text.substr(open + 1, text.size() - open - 2)),
                                         key_of(text).starts_with("tardiness_weight"))) {
      heading.unit = *unit;
      text = trimmed(text.substr(0, open));
    }
  }
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos) {
    const Heading before = parse_heading(trimmed(text.substr(0, colon)));
    if (before.key == "duration" || before.key == "durations") {
      return {"duration:", std::string(trimmed(text.substr(colon + 1))),
              heading.unit.empty() ? before.unit : heading.unit};
    }
  }
  heading.key = key_of(text);
  return heading;
}

std::string SheetCell::place() const {
  const SheetCell header = sheet->header_cell(column);
  const std::string name =
      header.row == row || header.text().empty() ? "" : ", column " + in_quotes(header.text());
  return fmt::format("{}: cell {}{} (row {}{})", sheet->source(), column_letters(column),
                     row->number, row->number, name);
}

void SheetCell::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

Sheet::Sheet(CsvFile file, std::size_t header, std::string source)
    : file_(std::move(file)), header_(header), source_(std::move(source)) {
  for (const std::string& text : file_.rows[header_].cells)
    headings_.push_back(parse_heading(text));
  claimed_.resize(headings_.size());
  refuse_overlong_rows();
}

/// A separator within a value moves the later cells to the right, if only the empty ones.
void Sheet::refuse_overlong_rows() const {
  const CsvRow& header = file_.rows[header_];
  std::size_t narrowest = max_csv_columns;
  for (const CsvRow& row : rows()) narrowest = std::min(narrowest, row.width);
  for (const CsvRow& row : rows()) {
    if (row.cells.size() <= header.width && row.width <= std::max(header.width, narrowest))
      continue;
    SheetCell{this, &row, row.width - 1}.fail(fmt::format(
        "the row has {} cells and the header {}; a value that holds the separator needs quotes",
        row.width, header.width));
  }
}

std::optional<std::size_t> Sheet::find_header(const CsvFile& file,
                                              std::initializer_list<Names> required) {
  for (std::size_t row = 0; row < std::min(file.rows.size(), max_title_rows); ++row) {
    const auto present = [&](Names names) { return has_any(file.rows[row], names); };
    if (std::ranges::all_of(required, present)) return row;
  }
  return std::nullopt;
}

std::unique_ptr<Sheet> Sheet::open(std::string_view text, const std::string& source,
                                   std::size_t max_rows, std::initializer_list<Names> required) {
  CsvFile file = parse_csv(text, source, max_rows + max_title_rows);
  if (const auto header = find_header(file, required)) {
    return std::make_unique<Sheet>(std::move(file), *header, source);
  }
  if (file.rows.empty()) throw InputError(source + ": the table is empty");
  std::string wanted;
  for (const Names names : required) {
    const std::string_view name = *names.begin();
    wanted += fmt::format("{}\"{}{}\"", wanted.empty() ? "" : " and ", name,
                          name.ends_with(':') ? "LINE" : "");
  }
  throw InputError(fmt::format("{}: no header: none of the first {} rows names the columns {}",
                               source, max_title_rows, wanted));
}

Sheet::Column Sheet::claim(Names names) {
  known_.emplace_back(*names.begin());
  for (const std::string_view name : names) {
    Column found;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      if (headings_[column].key != name) continue;
      if (found) header_cell(column).fail("duplicate column " + in_quotes(name));
      found = column;
      claimed_[column] = true;
    }
    if (found) return found;
  }
  return std::nullopt;
}

std::optional<SheetCell> Sheet::cell(const CsvRow& row, Column column) const {
  if (!column || row.cell(*column).empty()) return std::nullopt;
  return SheetCell{this, &row, *column};
}

SheetCell Sheet::required_cell(const CsvRow& row, Column column) const {
  const SheetCell found{this, &row, column.value_or(0)};
  if (found.text().empty()) found.fail("the cell is empty");
  return found;
}

void Sheet::warn_of_unknown_columns(const WarningSink& warn) const {
  std::vector<bool> filled(file_.rows[header_].width);
  for (const CsvRow& row : rows()) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (!row.cells[column].empty()) filled[column] = true;
    }
  }
  std::string list;
  for (std::size_t column = 0; column < filled.size(); ++column) {
    const std::string_view text = header_cell(column).text();
    if ((column < claimed_.size() && claimed_[column]) || (text.empty() && !filled[column]))
      continue;
    list += list.empty() ? "" : ", ";
    list += text.empty() ? column_letters(column) + " (no heading)" : in_quotes(text);
    const std::string key = key_of(text.substr(0, 100));
    if (const std::string nearest = nearest_word(key, known_); resembles(key, nearest)) {
      list += fmt::format(" (did you mean \"{}\"?)", nearest);
    }
  }
  if (!list.empty()) warn(fmt::format("{}: ignoring unknown columns: {}", source_, list));
}

}  // namespace hopt
