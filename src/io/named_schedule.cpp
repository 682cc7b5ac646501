#include "io/named_schedule.hpp"

#include <fmt/format.h>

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

CheckResult check_before_writing(const Instance& instance, const Schedule& schedule) {
  CheckResult result = check(instance, schedule);
  if (result.fault) throw std::logic_error("refusing to write a faulty schedule: " + *result.fault);
  return result;
}

}  // namespace hopt
