#include "cli/schedule_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "io/units.hpp"
#include "report/escape.hpp"
#include "report/wording.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

using report::format_span;

// About one screen each.
constexpr std::size_t most_lines = 30;
constexpr std::size_t most_jobs = 30;

using Row = std::vector<std::string>;

struct Column {
  std::string name{};
  bool flush_left = false;
};

/// Without the columns that hold no value.
std::string aligned(const std::vector<Column>& columns, const std::vector<Row>& rows) {
  Row lines(1 + rows.size());
  for (std::size_t at = 0; at < columns.size(); ++at) {
    std::size_t width = 0;
    for (const Row& row : rows) width = std::max(width, report::count_characters(row[at]));
    if (width == 0) continue;
    width = std::max(width, columns[at].name.size());
    for (std::size_t line = 0; line < lines.size(); ++line) {
      const std::string& cell = line == 0 ? columns[at].name : rows[line - 1][at];
      const std::string gap(width - report::count_characters(cell), ' ');
      lines[line] += (columns[at].flush_left ? cell + gap : gap + cell) + "  ";
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

/// Dates line up on the left, as only some have seconds.
Column time_column(const Instance& instance, const std::string& name) {
  return {name, instance.units.origin.has_value()};
}

Row line_row(const Instance& instance, int line, const std::vector<JobTiming>& timings) {
  Time setups = 0;
  Time work = 0;  // From the durations, since a job's start and end may have breaks between them.
  for (const JobTiming& timing : timings) {
    const std::vector<LineDuration>& durations = instance.jobs[timing.job].durations;
    work += std::ranges::find(durations, line, &LineDuration::line)->duration;
    setups += timing.setup;
  }
  return {short_name(instance.lines[line].id), std::to_string(timings.size()),
          format_span(instance.units, work + setups),
          instance.lines[line].setup_table ? format_span(instance.units, setups) : "",
          timings.empty() ? "" : format_time(instance.units, timings.back().end)};
}

Row job_row(const Instance& instance, const Job& job, const std::string& line,
            const JobTiming* timing) {
  const Units& units = instance.units;
  const bool runs = timing != nullptr;
  return {short_name(line),
          short_name(job.id),
          short_name(job.family ? instance.families[*job.family] : ""),
          runs && timing->setup > 0 ? format_duration(units, timing->setup) : "",
          runs ? format_time(units, timing->start) : "",
          runs ? format_time(units, timing->end) : "",
          job.due ? format_time(units, *job.due) : "",
          runs && timing->lateness > 0 ? format_span(units, timing->lateness) : "",
          runs && timing->earliness > 0 ? format_span(units, timing->earliness) : ""};
}

}  // namespace

std::string short_name(const std::string& name) {
  constexpr std::size_t longest = 32;
  return report::abbreviate(report::printable(name), longest);
}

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
  const auto rows =
      mapped(lines, [&](int line) { return line_row(instance, line, checked.lines[line]); });
  const std::vector<Column> columns{
      {"Line", true}, {"Jobs"}, {"Load"}, {"Of it setups"}, time_column(instance, "End")};
  return aligned(columns, rows) + rest;
}

std::string jobs_table(const Instance& instance, const Schedule& schedule,
                       const CheckResult& checked) {
  if (instance.jobs.empty() || instance.jobs.size() > most_jobs) return "";
  std::vector<Row> rows;
  for (std::size_t line = 0; line < checked.lines.size(); ++line) {
    for (const JobTiming& timing : checked.lines[line]) {
      rows.push_back(
          job_row(instance, instance.jobs[timing.job], instance.lines[line].id, &timing));
    }
  }
  for (const int job : schedule.rejected) {
    rows.push_back(job_row(instance, instance.jobs[job], "(rejected)", nullptr));
  }
  return aligned({{"Line", true},
                  {"Job", true},
                  {"Family", true},
                  {"Setup"},
                  time_column(instance, "Start"),
                  time_column(instance, "End"),
                  time_column(instance, "Due"),
                  {"Late by"},
                  {"Early by"}},
                 rows);
}

}  // namespace hopt
