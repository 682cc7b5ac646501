#include "io/tables/rates.hpp"

#include <set>

#include "support/spelling.hpp"

namespace hopt {
namespace {

/// "kg" of "Quantity (kg)" and of "Rate (kg/h)". Empty for pieces, and where it is not said.
std::string measure_of(const SheetCell& heading) {
  const auto suffix = suffix_of(heading.text());
  const auto words =
      words_of(suffix && suffix->bracketed && !suffix->text.starts_with('/') ? suffix->text : "");
  const bool is_unsaid = words.empty() ||
                         is_among(words[0], {"per", "1", "pc", "ea", "unit", "parts", "items"}) ||
                         is_among(words[0], columns::quantity);
  return is_unsaid ? "" : words[0];
}

QuantityColumn* add_rates(Sheet& sheet, const SheetCell& quantity_heading, Quantities& quantities) {
  const Sheet::Column column = sheet.claim(columns::rate);
  if (!column) return nullptr;
  const SheetCell heading = sheet.header_cell(*column);
  const WrittenUnit& unit = sheet.headings()[*column].unit;
  const std::string measure = measure_of(heading);
  if ((unit.is_stated() && !unit.per_time && unit.foreign.empty()) ||
      (!measure.empty() && is_format_remark(measure))) {
    heading.fail("a rate is a quantity for each unit of time, as in \"rate (per hour)\"");
  }
  const std::string wanted = measure_of(quantity_heading);
  if (unit.per_time && !measure.empty() && !wanted.empty() && measure != wanted) {
    heading.fail("this counts {}, but {} counts {}; give both in one unit", in_quotes(measure),
                 quantity_heading.place(), in_quotes(wanted));
  }
  return quantities.add(sheet, column, Quantity::rate);
}

ColumnNames names_of_what_is_made() {
  ColumnNames names = columns::family;
  for (const auto* const more : {&columns::family_stand_ins, &columns::job_id})
    names.insert(names.end(), more->begin(), more->end());
  return names;
}

}  // namespace

Rates::Rates(const std::optional<TableText>& table, const SheetCell& quantity_heading,
             LinesSheet& lines, Quantities& quantities, const WarningSink& warn)
    : lines_(lines) {
  if (lines.are_listed()) line_rates_ = add_rates(*lines.sheet(), quantity_heading, quantities);
  if (!table && line_rates_ == nullptr) {
    quantity_heading.sheet->fail_missing(
        columns::duration, "; a quantity needs a \"rate (per hour)\" in lines.csv or rates.csv");
  }
  if (!table) return;
  sheet_ = Sheet::open(*table, warn, max_csv_rows, {names_of_what_is_made(), columns::rate});
  line_column_ = sheet_->claim(columns::line);
  family_column_ = sheet_->claim(names_of_what_is_made()).value_or(0);
  family_rates_ = add_rates(*sheet_, quantity_heading, quantities);
  sheet_->warn_of_unknown_columns();
  std::vector<SheetCell> line_cells;
  for (const CsvRow& row : sheet_->rows()) {
    const std::string_view family = sheet_->required_cell(row, family_column_).text();
    if (!families_.find_any_case(family)) families_.add(family);
    if (const auto cell = sheet_->cell(row, line_column_)) line_cells.push_back(*cell);
  }
  lines.add_unlisted(line_cells);
}

void Rates::match_families(Sheet& jobs, Sheet::Column family) {
  if (family_rates_ == nullptr) return;
  const auto is_named = [&](auto text) { return families_.find_any_case(text).has_value(); };
  const auto names_some = jobs.with_cell(is_named);
  Sheet::Column found =
      family && names_some(*family) ? family : jobs.find(names_of_what_is_made(), names_some);
  for (std::size_t column = 0; column < jobs.headings().size(); ++column) {
    if (jobs.headings()[column].key == sheet_->headings()[family_column_].key && names_some(column))
      found = column;
  }
  if (!found) {
    if (!family) jobs.fail_missing(columns::family, "; " + sheet_->source() + " needs it");
    sheet_->header_cell(family_column_).warn("no job has any of these families");
  }
  jobs.claim_column(jobs_column_ = found.value_or(family.value_or(0)));
  // A misspelt family would get its line's rate.
  const std::size_t most_compared = 50'000 / families_.names().size();
  std::set<std::string_view> compared;
  for (const CsvRow& row : jobs.rows()) {
    const SheetCell cell{&jobs, &row, jobs_column_};
    if (compared.size() == most_compared || is_named(cell.text()) ||
        !compared.insert(cell.text()).second)
      continue;
    const std::string close = close_word(cell.text(), families_.names());
    if (close.empty() || jobs.any_cell(jobs_column_, [&](auto text) { return text == close; }))
      continue;
    cell.warn("{} has no rate for {}; did you mean {}?", sheet_->source(), cell.quoted(),
              in_quotes(close));
    return;
  }
}

void Rates::read(Quantities& quantities) {
  by_line_.resize(lines_.count());
  for (int line = 0; line_rates_ != nullptr && line < lines_.count(); ++line) {
    const SheetCell cell = line_rates_->cell(line_rates_->rows[line]);
    by_line_[line] = quantities.amount(cell, *line_rates_).value_or(Ratio());
  }
  if (family_rates_ == nullptr) return;
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell cell = family_rates_->cell(row);
    const std::optional<Ratio> rate = quantities.amount(cell, *family_rates_);
    if (!rate) continue;
    std::vector<int> lines = lines_.named_in(sheet_->cell(row, line_column_));
    if (lines.empty()) lines = {every_line};
    auto& rates =
        by_family_and_line_[families_.find_any_case(row.cell(family_column_)).value_or(0)];
    for (const int line : lines) {
      if (rates.try_emplace(line, *rate).first->second.value() != rate->value())
        cell.fail("an earlier row gives this family another rate on this line");
    }
  }
}

std::vector<Ratio> Rates::of(const CsvRow& job) {
  std::vector<Ratio> rates = by_line_;
  const auto family = families_.find_any_case(job.cell(jobs_column_));
  for (const auto& [line, rate] : by_family_and_line_[family.value_or(-1)]) {
    if (line == every_line) {
      rates.assign(rates.size(), rate);
    } else {
      rates[line] = rate;
    }
  }
  return rates;
}

}  // namespace hopt
