#include "io/schedule_csv.hpp"

#include <map>

#include "io/csv.hpp"
#include "io/named_schedule.hpp"
#include "io/tables/numbers.hpp"
#include "io/tables/sheet.hpp"
#include "io/units.hpp"
#include "model/limits.hpp"

namespace hopt {

std::string schedule_csv(const Instance& instance, const Schedule& schedule) {
  const CheckResult result = check_before_writing(instance, schedule);
  const Units& units = instance.units;
  std::string text = "line,position,job,setup,start,end,lateness,family,due\n";
  const auto family = [&](const Job& job) {
    return job.family ? csv_text(instance.families[*job.family]) : "";
  };
  const auto due = [&](const Job& job) { return job.due ? format_time(units, *job.due) : ""; };
  for (std::size_t line = 0; line < result.lines.size(); ++line) {
    const std::string line_id = csv_text(instance.lines[line].id);
    int position = 0;
    for (const JobTiming& timing : result.lines[line]) {
      const Job& job = instance.jobs[timing.job];
      text += csv_line({line_id, std::to_string(++position), csv_text(job.id),
                        format_duration(units, timing.setup), format_time(units, timing.start),
                        format_time(units, timing.end), format_duration(units, timing.lateness),
                        family(job), due(job)});
    }
  }
  for (const int index : schedule.rejected) {
    const Job& job = instance.jobs[index];
    text += csv_line({"", "", csv_text(job.id), "", "", "", "", family(job), due(job)});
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

}  // namespace hopt
