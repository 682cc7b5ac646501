#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "io/names.hpp"
#include "io/tables/quantities.hpp"
#include "io/tables/settings.hpp"
#include "io/tables/setups_sheet.hpp"
#include "io/tables/tables.hpp"
#include "io/units.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

struct DurationColumn {
  int line = 0;
  std::size_t column = 0;
};

class TablesReader {
 public:
  TablesReader(const TableTexts& texts, const ReadOptions& options)
      : texts_(texts),
        settings_(read_settings(texts.settings, options)),
        quantities_(settings_.options, settings_.scales) {}

  Instance read() try {
    jobs_ = Sheet::open(texts_.jobs.text, texts_.jobs.source, limits::jobs,
                        {{"id", "job", "job_id"}, {"duration:", "duration"}});
    if (texts_.lines) read_line_ids(*texts_.lines);
    find_duration_columns();
    validate_size(jobs_->rows().size(), line_ids_.names().size(), 0, 0);
    for (const std::string& id : line_ids_.names()) instance_.lines.push_back({.id = id});
    table_choices_.resize(instance_.lines.size());
    if (texts_.setups) {
      setups_.emplace(*texts_.setups, line_ids_, families_, quantities_, warn());
      if (setups_->empty()) setups_.reset();
    }
    if (lines_) read_lines();
    read_jobs();
    finish();
    return std::move(instance_);
  } catch (const InvalidInstance& error) {
    if (error.part() != InvalidInstance::Part::job)
      throw InputError(texts_.jobs.source + ": " + error.what());
    throw InputError(fmt::format("{}: row {}: {}", texts_.jobs.source,
                                 jobs_->rows()[error.index()].number, error.what()));
  }

 private:
  [[nodiscard]] const WarningSink& warn() const { return settings_.options.on_warning; }

  void read_line_ids(const TableText& table) {
    lines_ = Sheet::open(table.text, table.source, limits::lines, {{"id", "line", "line_id"}});
    const auto column = lines_->claim({"id", "line", "line_id"});
    for (const CsvRow& row : lines_->rows()) {
      const SheetCell id = lines_->required_cell(row, column);
      if (line_ids_.find(id.text())) id.fail("duplicate line id " + in_quotes(id.text()));
      line_ids_.add(id.text());
    }
  }

  void find_duration_columns() {
    std::map<int, std::size_t> column_of;
    for (std::size_t column = 0; column < jobs_->headings().size(); ++column) {
      const Heading& heading = jobs_->headings()[column];
      if (heading.key != "duration:") continue;
      const SheetCell cell = jobs_->header_cell(column);
      if (heading.line.empty()) cell.fail("expected a line's id after the colon");
      auto line = line_ids_.find_any_case(heading.line);
      if (!line && lines_)
        cell.fail(unknown_name("line", heading.line, line_ids_.names()) + " in " +
                  lines_->source());
      if (!line) line = line_ids_.add(heading.line);
      if (!column_of.emplace(*line, column).second)
        cell.fail("duplicate column " + in_quotes(cell.text()));
      jobs_->claim_column(column);
    }
    const auto common = column_of.empty() ? jobs_->claim({"duration"}) : std::nullopt;
    if (common && !lines_) {
      jobs_->header_cell(*common).fail(
          "name the line, as in duration:L1, or list identical lines in lines.csv");
    }
    for (int line = 0; line < std::ssize(line_ids_.names()); ++line) {
      if (common || column_of.contains(line)) {
        duration_columns_.push_back({line, common ? *common : column_of[line]});
      } else {
        warn()(fmt::format("{}: there is no column \"duration:{}\", so that line makes nothing",
                           jobs_->source(), line_ids_.names()[line]));
      }
    }
  }

  std::optional<int> family_in(const std::optional<SheetCell>& cell) {
    if (!cell) return std::nullopt;
    if (const auto known = families_.find_any_case(cell->text())) return known;
    if (Quantities::is_placeholder(cell->text())) return std::nullopt;
    if (setups_ && texts_.setups) {
      cell->fail(unknown_name("family", cell->text(), families_.names()) + " in " +
                 texts_.setups->source);
    }
    return families_.add(cell->text());
  }

  void read_lines() {
    const auto available = lines_->claim({"available"});
    const auto initial_family = lines_->claim({"initial_family"});
    const auto table = lines_->claim({"setups"});
    lines_->warn_of_unknown_columns(warn());
    for (std::size_t index = 0; index < instance_.lines.size(); ++index) {
      const CsvRow& row = lines_->rows()[index];
      Line& line = instance_.lines[index];
      quantities_.add_if(lines_->cell(row, available), Quantity::start, line.available);
      lines_with_start_ += lines_->cell(row, available) ? 1 : 0;
      line.initial_family = family_in(lines_->cell(row, initial_family));
      const auto& choice = table_choices_[index] = lines_->cell(row, table);
      if (choice && !setups_)
        choice->fail("the line names a setup table, but setups.csv is missing or has no rows");
    }
  }

  /// A row of sums would pass for one huge job.
  [[nodiscard]] std::span<const CsvRow> job_rows(Sheet::Column id) const {
    const std::span<const CsvRow> rows = jobs_->rows();
    if (rows.empty()) throw InputError(jobs_->source() + ": there are no jobs below the header");
    const SheetCell last{jobs_.get(), &rows.back(), id.value_or(0)};
    const std::string word = lowercased(last.text().substr(0, last.text().find(':')));
    if (rows.size() == 1 ||
        (word != "total" && word != "totals" && word != "grand total" && word != "sum"))
      return rows;
    warn()(fmt::format("{}: ignoring the last row, {}, as a row of sums", last.place(),
                       in_quotes(last.text())));
    return rows.first(rows.size() - 1);
  }

  void read_jobs() {
    const auto id = jobs_->claim({"id", "job", "job_id"});
    auto family = jobs_->claim({"family"});
    if (setups_ && !family) family = family_by_id(id);
    const auto release = jobs_->claim({"release", "release_date"});
    const auto due = jobs_->claim({"due", "due_date"});
    const auto deadline = jobs_->claim({"deadline"});
    const auto late_penalty = jobs_->claim({"late_penalty"});
    const auto tardiness_weight = jobs_->claim({"tardiness_weight"});
    const auto reject_penalty = jobs_->claim({"reject_penalty"});
    jobs_->warn_of_unknown_columns(warn());
    instance_.jobs.reserve(jobs_->rows().size());  // The quantities point into the jobs.
    for (const CsvRow& row : job_rows(id)) {
      Job& job =
          instance_.jobs.emplace_back(Job{.id = std::string(jobs_->required_cell(row, id).text())});
      job.family = family_in(jobs_->cell(row, family));
      quantities_.add_if(jobs_->cell(row, release), Quantity::start, job.release);
      quantities_.add_if(jobs_->cell(row, due), Quantity::due, job.due);
      quantities_.add_if(jobs_->cell(row, deadline), Quantity::due, job.deadline);
      quantities_.add_if(jobs_->cell(row, late_penalty), Quantity::cost, job.late_penalty);
      quantities_.add_if(jobs_->cell(row, tardiness_weight), Quantity::cost_per_time,
                         job.tardiness_weight);
      quantities_.add_if(jobs_->cell(row, reject_penalty), Quantity::cost, job.reject_penalty);
      read_durations(row, job);
    }
  }

  /// For setups from job to job.
  Sheet::Column family_by_id(Sheet::Column id) {
    const auto rows = jobs_->rows();
    if (!rows.empty() && !families_.find_any_case(rows[0].cell(id.value_or(0)))) {
      jobs_->header_cell(0).fail("the header has no column \"family\", which setups.csv needs");
    }
    return id;
  }

  void read_durations(const CsvRow& row, Job& job) {
    std::vector<SheetCell> cells;
    for (const auto& [line, column] : duration_columns_) {
      const auto cell = jobs_->cell(row, column);
      if (!cell || Quantities::is_placeholder(cell->text())) continue;
      cells.push_back(*cell);
      job.durations.push_back({.line = line});
    }
    for (std::size_t index = 0; index < cells.size(); ++index) {
      quantities_.add(cells[index], Quantity::duration, job.durations[index].duration);
    }
  }

  void finish() {
    const std::optional<SheetCell>& weight = settings_.setup_weight;
    if (weight) quantities_.add(*weight, Quantity::cost_per_time, instance_.setup_weight);
    instance_.units = quantities_.resolve(weight ? nullptr : &instance_.setup_weight);
    if (instance_.units.origin && settings_.options.origin.empty() &&
        lines_with_start_ < instance_.lines.size()) {
      warn()(
          fmt::format("{}: lines with no available date start at {}, the earliest release or "
                      "available date; change this with --origin",
                      jobs_->source(), format_time(instance_.units, 0)));
    }
    instance_.name = settings_.name;
    instance_.families = families_.names();
    if (setups_) setups_->apply(instance_, table_choices_);
    validate(instance_);
  }

  const TableTexts& texts_;
  TableSettings settings_;
  Quantities quantities_;
  std::unique_ptr<Sheet> jobs_;
  std::unique_ptr<Sheet> lines_;
  std::optional<SetupsSheet> setups_;
  NameIndex line_ids_;
  NameIndex families_;
  std::vector<DurationColumn> duration_columns_;
  std::vector<std::optional<SheetCell>> table_choices_;
  std::size_t lines_with_start_ = 0;
  Instance instance_;
};

}  // namespace

Instance parse_tables(const TableTexts& texts, const ReadOptions& options) {
  try {
    return TablesReader(texts, options).read();
  } catch (const std::overflow_error& error) {
    throw InputError(texts.jobs.source + ": " + error.what());
  }
}

}  // namespace hopt
