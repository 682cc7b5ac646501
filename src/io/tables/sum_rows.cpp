#include "io/tables/sum_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>

#include "io/tables/quantity_column.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

enum class Label : std::uint8_t {
  other,
  empty,
  mentions_sum,  ///< "PVC Total", which could be a job's name.
  says_sum,      ///< "Grand total:", "Total (12 jobs)".
};

Label label_of(std::string_view text) {
  static const ColumnNames sums{"total",   "totals", "subtotal",       "sum",    "sums",
                                "totale",  "totaal", "summe",          "gesamt", "gesamtsumme",
                                "somme",   "suma",   "gesamtergebnis", "result", "ergebnis",
                                "average", "avg",    "mean",           "count",  "Σ",
                                "∑"};
  static const ColumnNames fillers{"grand", "sub",    "overall", "all",    "of",
                                   "jobs",  "orders", "général", "general"};
  if (text.empty()) return Label::empty;
  bool has_sum = false;
  bool has_other = false;
  for (const std::string& word : words_of(text.substr(0, text.find_first_of(":(")))) {
    const bool could_be_known = word.size() > 1 && !is_digit(word.back());
    const bool is_sum = could_be_known && is_among(word, sums);
    has_sum = has_sum || is_sum;
    has_other = has_other || (!is_sum && !(could_be_known && is_among(word, fillers)));
  }
  if (!has_sum) return Label::other;
  return has_other ? Label::mentions_sum : Label::says_sum;
}

/// Sums of rounded numbers are a little off.
bool adds_up(double amount, double sum) {
  constexpr double tolerance = 0.002;
  return sum > 0 && std::abs(amount - sum) <= tolerance * sum;
}

/// Whether the last row leaves empty what all the others fill.
bool last_row_stands_out(const Sheet& sheet) {
  constexpr std::size_t least_rows = 3;
  const std::span<const CsvRow> rows = sheet.rows();
  if (rows.size() < least_rows) return false;
  for (std::size_t column = 0; column < sheet.headings().size(); ++column) {
    const auto is_filled = [&](const CsvRow& row) { return !row.cell(column).empty(); };
    if (!is_filled(rows.back()) && std::all_of(rows.begin(), rows.end() - 1, is_filled))
      return true;
  }
  return false;
}

/// The cell that calls the row a sum, or else that of its id.
SheetCell label_cell(const Sheet& sheet, const CsvRow& row, std::size_t id) {
  for (std::size_t column = 0; column < row.size() && row.cell(id).empty(); ++column) {
    if (label_of(row.cell(column)) >= Label::mentions_sum) return {&sheet, &row, column};
  }
  return {&sheet, &row, id};
}

std::vector<double> row_amounts(const Sheet& sheet, const std::vector<std::size_t>& columns) {
  std::vector<double> amounts;
  for (const CsvRow& row : sheet.rows()) {
    double& amount = amounts.emplace_back(0);
    for (const std::size_t column : columns) amount += rough_amount(row.cell(column));
  }
  return amounts;
}

/// A sum is that of all plain rows, or of those since the last sum.
std::vector<bool> rows_that_add_up(const std::vector<Label>& labels,
                                   const std::vector<double>& amounts) {
  double all = 0;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (labels[row] == Label::other) all += amounts[row];
  }
  std::vector<bool> sums(labels.size());
  double above = 0;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    sums[row] =
        labels[row] != Label::other && (adds_up(amounts[row], above) || adds_up(amounts[row], all));
    above = sums[row] ? 0 : above + amounts[row];
  }
  return sums;
}

}  // namespace

bool says_sum(std::string_view text) { return label_of(text) == Label::says_sum; }

void drop_sum_rows(Sheet& sheet, std::size_t id, const std::vector<std::size_t>& amounts) {
  const std::span<const CsvRow> rows = sheet.rows();
  auto labels =
      mapped(rows, [&](const CsvRow& row) { return label_of(label_cell(sheet, row, id).text()); });
  const bool last_is_odd = last_row_stands_out(sheet) && labels.back() == Label::other;
  if (last_is_odd) labels.back() = Label::mentions_sum;
  if (std::ranges::count(labels, Label::other) == std::ssize(labels)) return;

  std::vector<bool> dropped = rows_that_add_up(labels, row_amounts(sheet, amounts));
  std::optional<SheetCell> doubtful;
  if (last_is_odd && dropped.back()) {  // Its amount alone is no proof.
    dropped.back() = false;
    doubtful = label_cell(sheet, rows.back(), id);
  }
  for (std::size_t row = rows.size(); row-- > 1 && labels[row] != Label::other;) {
    if (labels[row] == Label::says_sum) dropped[row] = true;
  }
  for (std::size_t row = 0; row < rows.size() - (last_is_odd ? 1 : 0); ++row) {
    const bool is_last = row > 0 && row + 1 == rows.size();
    if (!dropped[row] &&
        (labels[row] == Label::says_sum || (is_last && labels[row] == Label::mentions_sum))) {
      doubtful = label_cell(sheet, rows[row], id);
    }
  }
  if (doubtful) {
    doubtful->warn("keeping {}, which could be a row of sums; if it is, delete it",
                   doubtful->quoted());
  }
  const auto count = std::count(dropped.begin(), dropped.end(), true);
  if (count == 0) return;
  const SheetCell first = label_cell(
      sheet, rows[std::find(dropped.begin(), dropped.end(), true) - dropped.begin()], id);
  first.warn("ignoring {} as a row of sums{}", first.text().empty() ? "this" : first.quoted(),
             count == 1 ? "" : fmt::format(", and {} more like it", count - 1));
  sheet.drop_rows(dropped);
}

}  // namespace hopt
