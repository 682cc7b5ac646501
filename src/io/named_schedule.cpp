#include "io/named_schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "io/names.hpp"
#include "io/solution_json.hpp"
#include "io/text.hpp"

namespace hopt {
namespace {

/// A run's record states its schedule under the same keys as a solution.
constexpr std::string_view format_of_records = "hopt-record/1";

void require_schedule(const JsonValue& solution) {
  const auto format = solution.find("format");
  if (!format || format->text() != format_of_records) solution.refuse_other_format(solution_format);
  const auto status = solution.find("status");
  if (!status) return;
  if (status->text() == "no_schedule") {
    throw SolutionFault(status->position() + ": the solution holds no schedule");
  }
  if (status->text() == "failed") {
    const auto failure = solution.find("failure");
    throw SolutionFault(fmt::format("{}: the run failed, so this file holds no schedule{}",
                                    status->position(),
                                    failure ? ": " + in_quotes(failure->text()) : ""));
  }
}

}  // namespace

NamedSchedule named_schedule(const JsonValue& solution) {
  require_schedule(solution);
  NamedSchedule named;
  for (const JsonValue& json : solution.at("lines").items()) {
    NamedLine& line = named.lines.emplace_back(NamedLine{.id = std::string(json.at("id").text())});
    for (const JsonValue& job : json.at("jobs").items())
      line.jobs.emplace_back((job.is_object() ? job.at("id") : job).text());
  }
  if (const auto rejected = solution.find("rejected")) {
    for (const JsonValue& job : rejected->items()) named.rejected.emplace_back(job.text());
  }
  return named;
}

Solution matched_solution(const NamedSchedule& named, const Instance& instance,
                          const std::string& source) {
  const NameIndex lines(instance.lines, &Line::id);
  const NameIndex jobs(instance.jobs, &Job::id);
  const auto index_of = [&](const NameIndex& known, std::string_view kind, const std::string& id) {
    if (const auto index = known.find(id)) return *index;
    throw SolutionFault(fmt::format("{}: unknown {} {}", source, kind, in_quotes(id)));
  };
  Solution solution{.status = Status::feasible};
  Schedule& schedule = solution.schedule;
  schedule.lines.resize(instance.lines.size());
  std::vector<bool> listed(instance.lines.size());
  for (const NamedLine& line : named.lines) {
    const int index = index_of(lines, "line", line.id);
    if (listed[index])
      throw SolutionFault(fmt::format("{}: line {} is listed twice", source, line.id));
    listed[index] = true;
    for (const std::string& id : line.jobs)
      schedule.lines[index].push_back(index_of(jobs, "job", id));
  }
  for (const std::string& id : named.rejected)
    schedule.rejected.push_back(index_of(jobs, "job", id));
  const CheckResult result = check(instance, schedule);
  if (result.fault) throw SolutionFault(source + ": " + *result.fault);
  solution.objective = result.objective();
  return solution;
}

StatedSolution at_stated_times(const Solution& solution, const std::vector<StatedTimes>& times,
                               const Instance& instance, const std::string& source) {
  StatedSolution stated{solution};
  const bool may_wait = has_earliness(instance);
  bool differs = false;
  const CheckResult cheapest = check(instance, solution.schedule);
  for (const std::vector<JobTiming>& line : cheapest.lines) {
    std::vector<Time>& starts = stated.starts.emplace_back();
    for (const JobTiming& timing : line) {
      const auto& [start, end, place] = times[timing.job];
      const auto fault = [&, &json = place](const std::string& cause) {
        return SolutionFault(fmt::format("{}: job {} {}", json ? json->position() : source,
                                         instance.jobs[timing.job].id, cause));
      };
      if (may_wait && (start || end) != (times[line[0].job].start || times[line[0].job].end))
        throw fault("differs from its line's first: state times for all jobs of a line, or none");
      const auto length = static_cast<double>(timing.end - timing.start);
      const double wanted = start.value_or(end.value_or(timing.end) - length);
      const double from = may_wait ? std::round(std::clamp(wanted, -0x1p54, 0x1p54))
                                   : static_cast<double>(timing.start);
      if (start.value_or(from) != from || end.value_or(from + length) != from + length) {
        throw fault(fmt::format("runs from {} to {}, not from {} to {}", from, from + length,
                                start.value_or(from), end.value_or(from + length)));
      }
      differs = starts.emplace_back(std::llround(from)) != timing.start || differs;
    }
  }
  if (!differs) return solution;
  const CheckResult result = check_with_starts(instance, stated.schedule, stated.starts);
  if (result.fault) throw SolutionFault(source + ": " + *result.fault);
  stated.objective = result.objective();
  return stated;
}

CheckResult timed(const Instance& instance, const Schedule& schedule, const Starts& starts) {
  CheckResult result =
      starts.empty() ? check(instance, schedule) : check_with_starts(instance, schedule, starts);
  if (result.fault) throw std::logic_error("refusing a faulty schedule: " + *result.fault);
  return result;
}

}  // namespace hopt
