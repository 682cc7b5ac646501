#include "io/solution_json.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/fields_json.hpp"
#include "io/instance_json.hpp"
#include "io/json_text.hpp"
#include "io/names.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

using Json = nlohmann::json;

template <class T>
void load(const Json& json, T& value) {
  if constexpr (std::is_aggregate_v<T>) {
    visit_fields(value, [&](FieldKey key, auto& member) {
      if (const auto found = json.find(key.name); found != json.end()) load(*found, member);
    });
  } else if constexpr (std::is_arithmetic_v<T>) {
    if (json.is_number() &&
        std::abs(json.get<double>()) < static_cast<double>(std::numeric_limits<T>::max())) {
      value = json.get<T>();
    }
  } else if constexpr (std::is_same_v<T, std::string>) {
    if (json.is_string()) value = json.get<std::string>();
  } else if constexpr (std::is_same_v<T, std::map<std::string, double>>) {
    if (!json.is_object()) return;
    for (const auto& member : json.items()) {
      if (member.value().is_number()) load(member.value(), value[member.key()]);
    }
  } else if (json.is_array()) {
    for (const Json& item : json) {
      if (item.is_object()) load(item, value.emplace_back());
    }
  }
}

std::string ids_json(const Instance& instance, const std::vector<int>& jobs) {
  JsonList ids;
  for (const int job : jobs) ids.add(json_string(instance.jobs.at(job).id));
  return ids.text();
}

std::string timed_line_json(const Instance& instance, const Line& line,
                            const std::vector<JobTiming>& timings) {
  JsonList jobs("\n   ");
  for (const JobTiming& timing : timings) {
    // A JsonObject's many small strings would be too slow for the largest instances.
    std::string& text = jobs.next_entry();
    text.append(R"({"id": )").append(json_string(instance.jobs[timing.job].id));
    text.append(R"(, "start": )").append(fmt::format_int(timing.start).c_str());
    text.append(R"(, "end": )").append(fmt::format_int(timing.end).c_str());
    if (has_units(instance.units)) {
      text.append(R"(, "start_text": ")").append(format_time(instance.units, timing.start));
      text.append(R"(", "end_text": ")").append(format_time(instance.units, timing.end)) += '"';
    }
    text += '}';
  }
  JsonObject json;
  json.add_text("id", line.id);
  json.add_json("jobs", jobs.text());
  return json.text();
}

void add_schedule(JsonObject& json, const Instance& instance, const StatedSolution& solution) {
  const CheckResult result = timed(instance, solution.schedule, solution.starts);
  if (result.objective() != solution.objective || solution.lower_bound > solution.objective) {
    throw std::logic_error(fmt::format(
        "refusing to write a schedule that costs {} with the objective {} and the lower bound {}",
        result.objective(), solution.objective, solution.lower_bound.value_or(0)));
  }
  json.add_text("status", solution.status == Status::optimal ? "optimal" : "feasible");
  json.add_integer("objective", solution.objective);
  json.add_integer("lower_bound", solution.lower_bound);
  if (has_units(instance.units)) {
    json.add_text("objective_text", format_cost(instance.units, solution.objective));
    json.add_json("units", units_json(instance.units));
  }
  JsonList lines("\n  ");
  for (std::size_t line = 0; line < instance.lines.size(); ++line) {
    lines.add(timed_line_json(instance, instance.lines[line], result.lines[line]));
  }
  json.add_json("lines", lines.text());
  json.add_json("rejected", ids_json(instance, solution.schedule.rejected));
}

[[noreturn]] void fault(const JsonValue& value, const std::string& cause) {
  throw SolutionFault(value.position() + ": " + cause);
}

Status read_status(const JsonValue& root) {
  const auto status = root.find("status");
  if (!status || status->text() == "feasible") return Status::feasible;
  if (status->text() == "optimal") return Status::optimal;
  status->fail(unknown_name("status", status->text(), {"feasible", "optimal", "no_schedule"}));
}

/// By job. A record lists its jobs' starts beside their ids.
std::vector<StatedTimes> stated_times(const JsonValue& root, const Instance& instance) {
  const NameIndex known(instance.jobs, &Job::id);
  std::vector<StatedTimes> times(instance.jobs.size());
  for (const JsonValue& line : root.at("lines").items()) {
    const std::vector<JsonValue> jobs = line.at("jobs").items();
    const std::vector<JsonValue> starts = root.find("run") && line.find("starts")
                                              ? line.at("starts").items()
                                              : std::vector<JsonValue>();
    for (std::size_t at = 0; at < jobs.size(); ++at) {
      const JsonValue& job = jobs[at];
      StatedTimes& own =
          times[known.find((job.is_object() ? job.at("id") : job).text()).value_or(0)];
      own.place = job;
      if (job.is_object() && job.find("start")) own.start = job.at("start").number();
      if (job.is_object() && job.find("end")) own.end = job.at("end").number();
      if (at < starts.size()) own.start = starts[at].number();
    }
  }
  return times;
}

}  // namespace

Stats stats_from_json(const Json& json) {
  Stats stats;
  load(json, stats);
  return stats;
}

std::string solution_json(const Instance& instance, const StatedSolution& solution) {
  JsonObject json("\n ");
  json.add_text("format", solution_format);
  json.add_text("instance", instance.name);
  if (solution.status == Status::no_schedule) {
    json.add_text("status", "no_schedule");
    json.add_json("unplaced", ids_json(instance, solution.unplaced));
    if (solution.infeasibility) json.add_text("infeasibility", *solution.infeasibility);
  } else {
    add_schedule(json, instance, solution);
  }
  JsonObject stats("\n  ");
  const Json figures = json_of(solution.stats);
  for (const auto& member : figures.items()) stats.add_json(member.key(), compact(member.value()));
  json.add_json("stats", stats.text());
  return json.text() + "\n";
}

StatedSolution parse_solution_json(std::string_view text, const Instance& instance,
                                   const std::string& source) {
  const JsonDocument document(text, source);
  const JsonValue root = document.root();
  const NamedSchedule named = named_schedule(root);
  const Status status = read_status(root);
  const Solution ordered = matched_solution(named, instance, source);
  StatedSolution solution =
      at_stated_times(ordered, stated_times(root, instance), instance, source);
  solution.status = status;
  const auto objective = static_cast<double>(solution.objective);
  if (const auto stated = root.find("objective"); stated && stated->number() != objective) {
    fault(*stated,
          fmt::format("the objective is {}, not {}", solution.objective, stated->number()));
  }
  if (const auto bound = root.find("lower_bound")) {
    if (bound->number() > objective) {
      fault(*bound, fmt::format("the lower bound {} exceeds the objective {}", bound->number(),
                                solution.objective));
    }
    // Costs are whole and never negative; the margin allows for another solver's rounding.
    solution.lower_bound = static_cast<Cost>(std::max(0.0, std::ceil(bound->number() - 1e-6)));
  }
  solution.stats.search_objective = solution.objective;
  const Json json = Json::parse(text);
  if (const auto stats = json.find("stats"); stats != json.end()) load(*stats, solution.stats);
  return solution;
}

}  // namespace hopt
