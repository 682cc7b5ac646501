#include "io/tables/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <compare>
#include <utility>

#include "io/names.hpp"

namespace hopt {
namespace {

constexpr std::size_t most_columns_named = 30;

std::string column_letters(std::size_t column) {
  std::string letters;
  for (std::size_t left = column + 1; left > 0; left = (left - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (left - 1) % 26));
  }
  return letters;
}

/// How poorly a row serves as the header.
struct Misfit {
  int missing = 0;
  bool unlike_header = false;  ///< It lacks something, and has numbers or is a lone title.
  int required_missing = 0;
  int ranks = 0;

  auto operator<=>(const Misfit&) const = default;
};

Misfit misfit_of(const CsvRow& row, const Sheet::Wanted& required, const Sheet::Wanted& expected) {
  std::vector<Heading> headings;
  bool has_numbers = false;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const std::string_view text = row.cell(column);
    if (text.empty()) continue;
    has_numbers = has_numbers || is_digit(text[0]);
    if (!is_digit(text[0])) headings.push_back(parse_heading(text));
  }
  Misfit misfit;
  const auto count = [&](const Sheet::Wanted& wanted, int& missing) {
    for (const ColumnNames& names : wanted) {
      std::optional<int> best;
      for (const Heading& heading : headings) {
        if (const auto rank = heading.rank(names)) best = std::min(best.value_or(*rank), *rank);
      }
      missing += best ? 0 : 1;
      misfit.ranks += best.value_or(0);
    }
  };
  count(required, misfit.required_missing);
  misfit.missing = misfit.required_missing;
  count(expected, misfit.missing);
  misfit.unlike_header = misfit.missing > 0 && (has_numbers || row.size() == 1);
  return misfit;
}

std::pair<std::size_t, Misfit> likeliest_header(const CsvFile& file, const Sheet::Wanted& required,
                                                const Sheet::Wanted& expected) {
  std::pair best{std::size_t{0}, misfit_of(file.rows[0], required, expected)};
  const std::size_t top_rows = std::min(file.rows.size(), Sheet::max_title_rows);
  for (std::size_t row = 1; row < top_rows && best.second != Misfit{}; ++row) {
    const Misfit misfit = misfit_of(file.rows[row], required, expected);
    if (misfit < best.second) best = {row, misfit};
  }
  return best;
}

}  // namespace

bool is_placeholder(std::string_view text) {
  if (text.empty() || text.size() > 4 || is_digit(text[0])) return false;
  constexpr std::array<std::string_view, 8> words{"-",   "--", "\u2013", "\u2014",
                                                  "n/a", "na", "null",   "none"};
  return std::ranges::find(words, lowercased(text)) != words.end();
}

std::string SheetCell::place() const {
  const SheetCell header = sheet->header_cell(column);
  const std::string name =
      header.row == row || header.text().empty() ? "" : ", column " + header.quoted();
  return fmt::format("{}: cell {}{} (row {}{})", sheet->source(), column_letters(column),
                     row->number, row->number, name);
}

void SheetCell::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

void SheetCell::warn(const std::string& doubt) const { sheet->warn_(place() + ": " + doubt); }

bool SheetCell::says_yes() const {
  static const ColumnNames yes{"yes", "y", "true", "1", "1.0", "x", "ja", "wahr", "oui", "vrai"};
  static const ColumnNames no{"no", "n", "false", "0", "0.0", "nein", "falsch", "non", "faux"};
  const std::string word = lowercased(text());
  if (is_among(word, yes)) return true;
  if (!is_among(word, no)) fail("expected yes or no, not " + quoted());
  return false;
}

Sheet::Sheet(CsvFile file, std::size_t header, std::string source, WarningSink warn,
             const Wanted& required)
    : file_(std::move(file)), header_(header), source_(std::move(source)), warn_(std::move(warn)) {
  std::vector<std::string_view> texts;
  for (std::size_t column = 0; column < file_.rows[header_].size(); ++column) {
    headings_.push_back(parse_heading(texts.emplace_back(header_cell(column).text())));
  }
  tell_symbols_from_units(headings_, texts);
  claimed_.resize(headings_.size());
  for (const ColumnNames& names : required) {
    if (!find(names)) fail_missing(names);
  }
  refuse_overlong_rows();
}

/// A separator within a value moves the later cells to the right, if only the empty ones.
void Sheet::refuse_overlong_rows() const {
  const CsvRow& header = file_.rows[header_];
  std::uint32_t narrowest = max_csv_columns;
  for (const CsvRow& row : rows()) narrowest = std::min(narrowest, row.width);
  for (const CsvRow& row : rows()) {
    if (row.size() <= header.width && row.width <= std::max(header.width, narrowest)) continue;
    SheetCell{this, &row, row.width - 1}.fail(
        "the row has {} cells and the header {}; a value that holds the separator needs quotes",
        row.width, header.width);
  }
}

std::optional<std::size_t> Sheet::find_header(const CsvFile& file, const Wanted& required) {
  if (file.rows.empty()) return std::nullopt;
  const auto [row, misfit] = likeliest_header(file, required, {});
  return misfit.required_missing == 0 ? std::optional(row) : std::nullopt;
}

std::unique_ptr<Sheet> Sheet::open(const TableText& table, const WarningSink& warn,
                                   std::size_t max_rows, const Wanted& required,
                                   const Wanted& expected) {
  CsvFile file = parse_csv(table.text, table.source, max_rows + max_title_rows);
  if (file.rows.empty()) throw InputError(table.source + ": the table is empty");
  const std::size_t header = likeliest_header(file, required, expected).first;
  return std::make_unique<Sheet>(std::move(file), header, table.source, warn, required);
}

void Sheet::drop_rows(const std::vector<bool>& dropped) {
  std::size_t kept = header_ + 1;
  for (std::size_t index = 0; index < dropped.size(); ++index) {
    if (!dropped[index]) file_.rows[kept++] = rows()[index];
  }
  file_.rows.resize(kept);
}

Sheet::Column Sheet::find(const ColumnNames& names, const Suitable& suitable) const {
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    const auto rank = headings_[column].rank(names);
    if (rank && !claimed_[column] && headings_[column].line.empty() &&
        (!suitable || suitable(column))) {
      ranked.emplace_back(*rank, column);
    }
  }
  if (ranked.empty()) return std::nullopt;
  std::ranges::sort(ranked);
  if (ranked.size() > 1 && ranked[0].first == ranked[1].first) {
    header_cell(ranked[1].second)
        .fail("duplicate column: {} is \"{}\" too", header_cell(ranked[0].second).quoted(),
              names.front());
  }
  return ranked[0].second;
}

Sheet::Column Sheet::claim(const ColumnNames& names, const Suitable& suitable) {
  const Column found = find(names, suitable);
  if (found) {
    claimed_[*found] = true;
  } else {
    absent_.push_back(names);
  }
  return found;
}

Sheet::Column Sheet::claim_numeric(const ColumnNames& names) {
  return claim(names, [&](std::size_t column) {
    const auto has_digit = [](std::string_view text) {
      return std::ranges::any_of(text, is_digit);
    };
    return headings_[column].key.starts_with(joined(names.front())) ||
           any_cell(column, has_digit) || !any_cell(column, [](auto /*text*/) { return true; });
  });
}

std::string Sheet::described(std::size_t column, const Wanted& known) const {
  const std::string_view text = header_cell(column).text();
  if (text.empty()) return column_letters(column) + " (no heading)";
  if (claimed_[column]) return in_quotes(text);
  const std::string_view unused = why_unused(headings_[column].key);
  if (!unused.empty()) return fmt::format("{} ({})", in_quotes(text), unused);
  const std::string_view nearest = nearest_column(headings_[column], known);
  return in_quotes(text) + (nearest.empty() ? "" : fmt::format(" (did you mean \"{}\"?)", nearest));
}

void Sheet::fail_missing(const ColumnNames& names, std::string_view advice) const {
  const std::string found = listed(headings_.size(), most_columns_named,
                                   [&](auto column) { return described(column, {names}); });
  const auto top = rows().first(std::min(rows().size(), max_title_rows));
  if (std::ranges::any_of(top, [&](const CsvRow& row) {
        return parse_heading(row.cell(0)).rank(names).has_value();
      })) {
    advice = "; headings must run along the top, so transpose the table";
  }
  fail(fmt::format("the header (row {}) has no column \"{}\"; it has {}{}",
                   file_.rows[header_].number, names.front(), found, advice));
}

std::optional<SheetCell> Sheet::filled_cell(const CsvRow& row, Column column) const {
  const auto found = cell(row, column);
  return found && is_placeholder(found->text()) ? std::nullopt : found;
}

SheetCell Sheet::required_cell(const CsvRow& row, Column column) const {
  const SheetCell found{this, &row, column.value_or(0)};
  if (found.text().empty()) found.fail("the cell is empty");
  return found;
}

bool Sheet::any_cell(std::size_t column, const TextTest& test) const {
  return std::ranges::any_of(rows(), [&](const CsvRow& row) {
    return filled_cell(row, column) && test(row.cell(column));
  });
}

void Sheet::warn_of_unknown_columns() const {
  std::vector<std::size_t> unknown;
  for (std::size_t column = 0; column < file_.rows[header_].width; ++column) {
    if (column >= claimed_.size() || !claimed_[column]) unknown.push_back(column);
  }
  std::vector<bool> filled(file_.rows[header_].width);
  for (const CsvRow& row : rows()) {
    for (const std::size_t column : unknown) {
      if (column >= row.size()) break;
      if (!row.cell(column).empty()) filled[column] = true;
    }
  }
  std::erase_if(unknown,
                [&](auto column) { return header_cell(column).text().empty() && !filled[column]; });
  if (unknown.empty()) return;
  const auto name = [&](std::size_t at) { return described(unknown[at], absent_); };
  std::string unused;
  for (const ColumnNames& names : absent_) {
    unused += fmt::format("{}{}", unused.empty() ? "; it could also have " : ", ", names.front());
  }
  warn("ignoring unknown columns: " + listed(unknown.size(), most_columns_named, name) + unused);
}

}  // namespace hopt
