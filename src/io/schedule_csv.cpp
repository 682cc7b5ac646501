#include "io/schedule_csv.hpp"

#include <map>

#include "io/csv.hpp"
#include "io/names.hpp"
#include "io/tables/quantities.hpp"
#include "io/units.hpp"
#include "model/limits.hpp"

namespace hopt {

std::string schedule_csv(const Instance& instance, const Schedule& schedule, const Starts& starts) {
  const CheckResult result = timed(instance, schedule, starts);
  const Units& units = instance.units;
  const std::size_t width = has_earliness(instance) ? 10 : 9;
  std::string text;
  const auto add_row = [&](std::vector<std::string> cells) {
    cells.resize(width);
    text += csv_line(cells);
  };
  add_row({"line", "position", "job", "setup", "start", "end", "lateness", "family", "due",
           "earliness"});
  const auto family = [&](const Job& job) {
    return job.family ? csv_text(instance.families[*job.family]) : "";
  };
  const auto due = [&](const Job& job) { return job.due ? format_time(units, *job.due) : ""; };
  for (std::size_t line = 0; line < result.lines.size(); ++line) {
    const std::string line_id = csv_text(instance.lines[line].id);
    int position = 0;
    for (const JobTiming& timing : result.lines[line]) {
      const Job& job = instance.jobs[timing.job];
      add_row({line_id, std::to_string(++position), csv_text(job.id),
               format_duration(units, timing.setup), format_time(units, timing.start),
               format_time(units, timing.end), format_duration(units, timing.lateness), family(job),
               due(job), format_duration(units, timing.earliness)});
    }
  }
  for (const int index : schedule.rejected) {
    const Job& job = instance.jobs[index];
    add_row({"", "", csv_text(job.id), "", "", "", "", family(job), due(job)});
  }
  return marked_for_spreadsheets(std::move(text));
}

NamedSchedule parse_schedule_csv(std::string_view text, const std::string& source) {
  const auto table =
      Sheet::open({source, std::string(text)}, {}, limits::jobs, {{"line"}, {"job"}});
  Sheet& sheet = *table;
  const auto line_column = sheet.claim({"line"});
  const auto job_column = sheet.claim({"job"});
  const auto position_column = sheet.claim({"position"});
  NamedSchedule named;
  std::map<std::string_view, std::multimap<long double, std::string_view>> lines;
  for (const CsvRow& row : sheet.rows()) {
    const std::string_view job = sheet.required_cell(row, job_column).text();
    const auto line = sheet.cell(row, line_column);
    if (!line) {
      named.rejected.emplace_back(job);
      continue;
    }
    long double position = 0;
    if (position_column) {
      const SheetCell cell = sheet.required_cell(row, position_column);
      auto number = parse_decimal(cell.text(), '.');
      if (!number) number = parse_decimal(cell.text(), ',');
      if (!number) cell.fail(cell.quoted() + " is not a number");
      position = number->value();
    }
    lines[line->text()].emplace(position, job);
  }
  for (const auto& [id, jobs] : lines) {
    NamedLine& line = named.lines.emplace_back(NamedLine{.id = std::string(id)});
    for (const auto& [position, job] : jobs) line.jobs.emplace_back(job);
  }
  return named;
}

std::vector<StatedTimes> times_in_schedule_csv(const std::string& text, const std::string& source,
                                               const Instance& instance, const Schedule& schedule,
                                               ReadOptions options) {
  const Units& units = instance.units;
  options.time_unit = units.time_unit;
  options.due_time = "start";
  options.origin = units.origin ? format_date(*units.origin) : "";
  if (!options.on_warning || !units.origin) options.on_warning = [](const std::string&) {};
  const auto sheet =
      Sheet::open({source, text}, options.on_warning, limits::jobs, {{"line"}, {"job"}});
  const std::size_t job_column = sheet->claim({"job"}).value_or(0);
  Quantities quantities(options, units);
  QuantityColumn* const start = quantities.add(*sheet, sheet->claim({"start"}), Quantity::due);
  QuantityColumn* const end = quantities.add(*sheet, sheet->claim({"end"}), Quantity::due);
  quantities.settle_meaning();
  std::vector<JobTiming> cheapest(instance.jobs.size());
  for (const std::vector<JobTiming>& line : check(instance, schedule).lines) {
    for (const JobTiming& timing : line) cheapest[timing.job] = timing;
  }
  const NameIndex jobs(instance.jobs, &Job::id);
  std::vector<StatedTimes> times(instance.jobs.size());
  for (const CsvRow& row : sheet->rows()) {
    // What hopt wrote may be rounded, so a cell that still has that text keeps its exact time.
    const auto time_in = [&](QuantityColumn* column, Time written) {
      return column != nullptr && row.cell(column->index) == format_time(units, written)
                 ? written
                 : quantities.read(row, column);
    };
    const int job = jobs.find(row.cell(job_column)).value_or(0);
    times[job] = {time_in(start, cheapest[job].start), time_in(end, cheapest[job].end)};
  }
  return times;
}

}  // namespace hopt
