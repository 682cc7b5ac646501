#include "cli/schedule_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "io/units.hpp"
#include "report/escape.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace hopt {
namespace {

using report::format_span;
using report::Table;
using report::text_column;

// About one screen each.
constexpr std::size_t most_lines = 30;
constexpr std::size_t most_jobs = 30;

/// Without the columns of numbers that hold no value.
std::string aligned(Table table) {
  report::drop_empty_columns(table);
  report::Row header;
  for (const report::TableColumn& column : table.columns) header.push_back({column.name});
  table.rows.insert(table.rows.begin(), header);
  std::vector<std::size_t> widths(header.size());
  for (const report::Row& row : table.rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      widths[at] = std::max(widths[at], report::count_characters(row[at].text));
    }
  }
  std::string text;
  for (const report::Row& row : table.rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const std::string gap(widths[at] - report::count_characters(row[at].text), ' ');
      text += (table.columns[at].text ? row[at].text + gap : gap + row[at].text) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

report::TableCell name_cell(const std::string& name) {
  constexpr std::size_t longest = 32;
  return {report::abbreviate(report::printable(name), longest)};
}

report::Row line_row(const Instance& instance, int line, const std::vector<JobTiming>& timings) {
  Time setups = 0;
  Time work = 0;  // From the durations, since a job's start and end may have breaks between them.
  for (const JobTiming& timing : timings) {
    const std::vector<LineDuration>& durations = instance.jobs[timing.job].durations;
    work += std::ranges::find(durations, line, &LineDuration::line)->duration;
    setups += timing.setup;
  }
  return {name_cell(instance.lines[line].id),
          {std::to_string(timings.size())},
          {format_span(instance.units, work + setups)},
          {instance.lines[line].setup_table ? format_span(instance.units, setups) : ""},
          {timings.empty() ? "" : format_time(instance.units, timings.back().end)}};
}

report::Row job_row(const Instance& instance, const Job& job, const std::string& line,
                    const JobTiming* timing) {
  const Units& units = instance.units;
  const bool runs = timing != nullptr;
  return {name_cell(line),
          name_cell(job.id),
          name_cell(job.family ? instance.families[*job.family] : ""),
          {runs && timing->setup > 0 ? format_duration(units, timing->setup) : ""},
          {runs ? format_time(units, timing->start) : ""},
          {runs ? format_time(units, timing->end) : ""},
          {job.due ? format_time(units, *job.due) : ""},
          {runs && timing->lateness > 0 ? format_span(units, timing->lateness) : ""}};
}

}  // namespace

std::string lines_table(const Instance& instance, const CheckResult& checked) {
  if (instance.lines.empty()) return "";
  std::vector<int> lines(instance.lines.size());
  std::iota(lines.begin(), lines.end(), 0);
  std::string rest;
  if (lines.size() > most_lines) {
    std::ranges::stable_sort(lines, std::greater(), [&](int line) {
      return checked.lines[line].empty() ? Time{-1} : checked.lines[line].back().end;
    });
    rest = fmt::format("and {} more, of which none ends later\n", lines.size() - most_lines);
    lines.resize(most_lines);
  }
  Table table{.columns = {text_column("Line"), {"Jobs"}, {"Load"}, {"Of it setups"}, {"End"}}};
  for (const int line : lines) table.rows.push_back(line_row(instance, line, checked.lines[line]));
  return aligned(std::move(table)) + rest;
}

std::string jobs_table(const Instance& instance, const Schedule& schedule,
                       const CheckResult& checked) {
  if (instance.jobs.empty() || instance.jobs.size() > most_jobs) return "";
  Table table{.columns = {text_column("Line"),
                          text_column("Job"),
                          {.name = "Family", .text = !instance.families.empty()},
                          {"Setup"},
                          {"Start"},
                          {"End"},
                          {"Due"},
                          {"Late by"}}};
  for (std::size_t line = 0; line < checked.lines.size(); ++line) {
    for (const JobTiming& timing : checked.lines[line]) {
      table.rows.push_back(
          job_row(instance, instance.jobs[timing.job], instance.lines[line].id, &timing));
    }
  }
  for (const int job : schedule.rejected) {
    table.rows.push_back(job_row(instance, instance.jobs[job], "(rejected)", nullptr));
  }
  return aligned(std::move(table));
}

}  // namespace hopt
