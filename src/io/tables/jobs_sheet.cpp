#include "io/tables/jobs_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/sum_rows.hpp"
#include "model/validate.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

/// Rows of sums are known by their durations, and must go before anything points to a row.
std::vector<DurationColumn> claim_durations_and_drop_sums(Sheet& sheet, std::size_t id,
                                                          LinesSheet& lines) {
  std::vector<DurationColumn> durations = claim_duration_columns(sheet, lines);
  if (sheet.rows().empty()) sheet.fail("there are no jobs below the header");
  drop_sum_rows(sheet, id, mapped(durations, &DurationColumn::column));
  return durations;
}

std::optional<Rates> open_rates(const std::optional<TableText>& table, const Sheet& jobs,
                                const DurationColumn& first, LinesSheet& lines,
                                Quantities& quantities, const WarningSink& warn) {
  const SheetCell heading = jobs.header_cell(first.column);
  if (first.quantity == Quantity::amount) return Rates(table, heading, lines, quantities, warn);
  if (table)
    warn(table->source + ": not needed, since " + heading.place() + " gives the durations");
  return std::nullopt;
}

std::string and_more(std::size_t count) {
  return count > 1 ? fmt::format(" (and {} more like it)", count - 1) : "";
}

}  // namespace

JobsSheet::JobsSheet(const TableTexts& texts, LinesSheet& lines, Families& families,
                     Quantities& quantities, const ReadOptions& options)
    : lines_(lines),
      families_(families),
      quantities_(quantities),
      sheet_(Sheet::open(texts.jobs, options.on_warning, max_csv_rows, {columns::job_id},
                         {columns::duration})),
      id_(sheet_->claim(columns::job_id).value_or(0)),
      durations_(claim_durations_and_drop_sums(*sheet_, id_, lines)),
      rates_(open_rates(texts.rates, *sheet_, durations_.front(), lines, quantities,
                        options.on_warning)),
      assignments_(*sheet_, id_, lines) {
  if (lines.count() == 0) {
    while (lines.count() < options.lines.value_or(1)) {
      lines.ids().add(fmt::format("L{}", lines.count() + 1));
    }
  } else if (options.lines && options.lines != lines.count()) {
    sheet_->warn(fmt::format("ignoring --lines {}, since the tables name {}", *options.lines,
                             lines.count()));
  }
  validate_size(count(), lines.count(), 0, 0);
}

NameIndex& JobsSheet::family_spellings() {
  if (!family_spellings_.names().empty()) return family_spellings_;
  Sheet::Column column = sheet_->find(columns::family);
  if (!column) column = sheet_->find(columns::family_stand_ins);
  for (const CsvRow& row : sheet_->rows()) {
    const std::string_view name = row.cell(column.value_or(id_));
    if (!family_spellings_.find(name)) family_spellings_.add(name);
  }
  return family_spellings_;
}

/// Failing a column "family", setups.csv names the jobs themselves, or what another column holds.
Sheet::Column JobsSheet::claim_family() {
  if (!families_.listed_in || sheet_->find({"family"})) return sheet_->claim(columns::family);
  const auto is_family = [&](auto text) { return families_.index.find_any_case(text).has_value(); };
  const auto is_other = [&](auto text) { return !is_family(text); };
  const auto names_some = sheet_->with_cell(is_family);
  if (!sheet_->any_cell(id_, is_other)) return id_;
  for (const ColumnNames* const names : {&columns::family, &columns::family_stand_ins}) {
    if (sheet_->find(*names, names_some)) return sheet_->claim(*names, names_some);
  }
  if (names_some(id_)) return id_;
  if (!sheet_->find(columns::family)) {
    sheet_->fail_missing(columns::family, "; " + *families_.listed_in + " needs it");
  }
  return sheet_->claim(columns::family);
}

/// A heading that names no line, such as "Cost: material", is of something else.
void JobsSheet::claim_line_costs() {
  for (std::size_t column = 0; column < sheet_->headings().size(); ++column) {
    const Heading& heading = sheet_->headings()[column];
    if (heading.line.empty() || !heading.rank(columns::cost)) continue;
    sheet_->claim_column(column);
    const SheetCell cell = sheet_->header_cell(column);
    std::optional<int> line = lines_.ids().find_any_case(heading.line);
    if (const auto suffix = suffix_of(heading.line);
        !line && suffix && is_format_remark(suffix->text))
      line = lines_.ids().find_any_case(suffix->stem);
    if (!line) {
      cell.warn("ignoring this column: " +
                unknown_name("line", heading.line, lines_.ids().names()));
    } else if (!line_costs_.emplace(*line, quantities_.add(*sheet_, column, Quantity::cost))
                    .second) {
      cell.fail("duplicate column " + cell.quoted());
    }
  }
}

void JobsSheet::add_quantities() {
  Sheet& sheet = *sheet_;
  family_ = claim_family();
  const auto add = [&](Field field, const ColumnNames& names, Quantity quantity) {
    amounts_.at(field) = quantities_.add(sheet, sheet.claim_numeric(names), quantity);
  };
  amounts_[release] = quantities_.claim_point(sheet, columns::release, Quantity::start);
  amounts_[due] = quantities_.claim_point(sheet, columns::due, Quantity::due);
  amounts_[deadline] = quantities_.claim_point(sheet, columns::deadline, Quantity::due);
  add(late, columns::late_penalty, Quantity::cost);
  ColumnNames weights = columns::tardiness_weight;
  if (amounts_[due] != nullptr && amounts_[late] == nullptr) {
    weights.insert(weights.end(), columns::weight.begin(), columns::weight.end());
  }
  add(weight, weights, Quantity::cost_per_time);
  add(reject, columns::reject_penalty, Quantity::cost);
  pausable_ = sheet.claim(columns::pausable);
  add(early, columns::earliness_weight, Quantity::cost_per_time);
  claim_line_costs();
  if (line_costs_.empty())
    sheet.claim({"cost:LINE"});  // No heading is this, but warnings offer it.
  for (DurationColumn& each : durations_)
    each.values = quantities_.add(sheet, each.column, each.quantity, each.unit);
  if (rates_) rates_->match_families(sheet, family_);
  sheet.warn_of_unknown_columns();
  assignments_.doubt_merged_rows(sheet, id_,
                                 rates_ ? Sheet::Column(durations_[0].column) : std::nullopt);
}

/// The row's duration on each line that may make it and has a rate for it.
std::vector<std::pair<int, Ratio>> JobsSheet::quotients_of(const CsvRow& row) {
  QuantityColumn& column = *durations_[0].values;
  const SheetCell cell = column.cell(row);
  const std::optional<Ratio> quantity = quantities_.amount(cell, column);
  if (!quantity || !rates_) return {};
  const std::vector<int>& assigned = assignments_.lines_of(row);
  const std::vector<Ratio> rates = rates_->of(row);
  std::vector<std::pair<int, Ratio>> quotients;
  for (int line = 0; line < std::ssize(rates); ++line) {
    if (rates[line].value() == 0 ||
        (!assigned.empty() && !std::ranges::binary_search(assigned, line)))
      continue;
    quotients.emplace_back(line,
                           *quantity * Ratio(rates[line].denominator(), rates[line].numerator()));
  }
  const QuantityColumn* const penalty = amounts_[reject];
  if (quotients.empty() && (penalty == nullptr || !sheet_->filled_cell(row, penalty->index))) {
    cell.fail(
        "no line can make job {}: none of its lines has a rate for it in rates.csv or lines.csv",
        in_quotes(row.cell(id_)));
  }
  return quotients;
}

Quantities::Quotients JobsSheet::quotients() {
  if (!rates_) return {};
  rates_->read(quantities_);
  return [&](const Quantities::Visit& visit) {
    for (const CsvRow& row : sheet_->rows()) {
      for (const auto& [line, time] : quotients_of(row))
        visit({sheet_.get(), &row, durations_[0].column}, time);
    }
  };
}

void JobsSheet::read_fields(const CsvRow& row, std::size_t index, Job& job) {
  const auto state = [&](Field field, std::size_t column, auto& target, auto value) {
    if (stated_[index][field] && target != value) {
      SheetCell{sheet_.get(), &row, column}.fail(
          "job {} has another value in an earlier row; only durations may differ by line",
          in_quotes(job.id));
    }
    stated_[index][field] = true;
    target = value;
  };
  const auto state_amount = [&](Field field, auto& target) {
    QuantityColumn* const column = amounts_.at(field);
    if (const auto value = quantities_.read(row, column))
      state(field, column->index, target, *value);
  };
  const auto family_cell = sheet_->cell(row, family_);
  if (const auto named = families_.in(family_cell); named && family_cell) {
    state(family, family_cell->column, job.family, *named);
  }
  state_amount(release, job.release);
  state_amount(due, job.due);
  state_amount(deadline, job.deadline);
  state_amount(late, job.late_penalty);
  state_amount(weight, job.tardiness_weight);
  state_amount(reject, job.reject_penalty);
  state_amount(early, job.earliness_weight);
  if (const auto cell = sheet_->filled_cell(row, pausable_)) {
    state(pausable, cell->column, job.pausable, cell->says_yes());
  }
}

void JobsSheet::read_line_costs(const CsvRow& row, Job& job) {
  for (const auto& [line, column] : line_costs_) {
    const std::optional<Cost> cost = quantities_.read(row, column);
    if (!cost) continue;
    const auto place = std::ranges::lower_bound(job.line_costs, line, {}, &LineCost::line);
    if (place == job.line_costs.end() || place->line != line) {
      job.line_costs.insert(place, {line, *cost});
    } else if (place->cost != *cost) {
      column->cell(row).fail("job {} has another cost in an earlier row", in_quotes(job.id));
    }
  }
}

/// Into row_durations_, by line.
void JobsSheet::read_durations(const CsvRow& row) {
  const std::vector<int>& assigned = assignments_.lines_of(row);
  row_durations_.clear();
  if (rates_) {
    for (const auto& [line, time] : quotients_of(row))
      row_durations_.push_back({line, time.scaled(quantities_.units().ticks_per_unit)});
    return;
  }
  bool has_any = false;
  for (const auto& [column, line, unit, quantity, times] : durations_) {
    const auto duration = quantities_.read(row, times);
    has_any = has_any || duration;
    if (!duration || (line && !assigned.empty() && !std::ranges::binary_search(assigned, *line))) {
      continue;
    }
    has_positive_ = has_positive_ || *duration > 0;
    if (*duration == 0 && zeros_++ == 0) first_zero_ = times->cell(row);
    if (line) {
      row_durations_.push_back({*line, *duration});
    } else if (assigned.empty()) {
      for (int each = 0; each < lines_.count(); ++each) row_durations_.push_back({each, *duration});
    } else {
      for (const int each : assigned) row_durations_.push_back({each, *duration});
    }
  }
  if (has_any && row_durations_.empty()) {
    const SheetCell cell = sheet_->required_cell(row, assignments_.column());
    cell.fail("the job is assigned to {}, but has no duration there", cell.quoted());
  }
}

void JobsSheet::add_durations(const CsvRow& row, std::size_t index, Job& job) {
  if (!timed_.empty()) {
    const std::size_t first = index * lines_.count();
    for (const LineDuration& each : row_durations_) {
      if (timed_[first + each.line]) {
        const SheetCell id = sheet_->required_cell(row, id_);
        id.fail("job {} has an earlier row for line {}", id.quoted(),
                in_quotes(lines_.ids().names()[each.line]));
      }
      timed_[first + each.line] = true;
    }
  }
  job.durations.insert(job.durations.end(), row_durations_.begin(), row_durations_.end());
}

std::vector<Job> JobsSheet::read() {
  const std::span<const CsvRow> rows = sheet_->rows();
  const bool rows_repeat = count() < rows.size();
  std::vector<Job> jobs(count());
  stated_.resize(count());
  if (rows_repeat) timed_.resize(count() * lines_.count());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const int index = assignments_.job_of(row);
    Job& job = jobs[index];
    if (job.id.empty()) job.id = rows[row].cell(id_);
    read_fields(rows[row], index, job);
    read_line_costs(rows[row], job);
    read_durations(rows[row]);
    add_durations(rows[row], index, job);
  }
  if (rows_repeat) {
    for (Job& job : jobs) std::ranges::sort(job.durations, {}, &LineDuration::line);
  }
  warn_of_slips(jobs);
  return jobs;
}

void JobsSheet::warn_of_slips(const std::vector<Job>& jobs) const {
  const auto lacks_family = [](const Job& job) { return !job.family; };
  const auto lacking = static_cast<std::size_t>(std::ranges::count_if(jobs, lacks_family));
  if (family_ && lacking > 0 && (lacking < jobs.size() || families_.listed_in)) {
    const std::size_t first = std::ranges::find_if(jobs, lacks_family) - jobs.begin();
    const SheetCell cell{sheet_.get(), &assignments_.first_row(first), *family_};
    cell.warn("job {} has no family{}{}", jobs[first].id, and_more(lacking),
              families_.listed_in ? ", so it needs no setup and hides the changeover "
                                    "between its neighbours, even a forbidden one"
                                  : ", although others have one");
  }
  if (first_zero_ && has_positive_) {
    first_zero_->warn(
        "a duration of 0{} means that the job takes no time there; if the line cannot make it, "
        "leave the cell empty",
        and_more(zeros_));
  }
}

}  // namespace hopt
