#include "io/solution_json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "io/instance_json.hpp"
#include "io/json_text.hpp"
#include "io/named_schedule.hpp"
#include "io/names.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

using Json = nlohmann::json;

// One list of fields serves both directions: `field` is called with each key and member.
template <class Field>
void visit_fields(PhaseTime& phase, Field field) {
  field("name", phase.name);
  field("wall_seconds", phase.wall_seconds);
  field("cpu_seconds", phase.cpu_seconds);
}

template <class Field>
void visit_fields(TracePoint& point, Field field) {
  field("seconds", point.seconds);
  field("objective", point.objective);
}

template <class Field>
void visit_fields(Snapshot& snapshot, Field field) {
  field("search_seconds", snapshot.search_seconds);
  field("search_objective", snapshot.search_objective);
  field("objective", snapshot.objective);
  field("recombination_seconds", snapshot.recombination_seconds);
}

template <class Field>
void visit_fields(Stats& stats, Field field) {
  field("iterations", stats.iterations);
  field("search_objective", stats.search_objective);
  field("wall_seconds", stats.wall_seconds);
  field("cpu_seconds", stats.cpu_seconds);
  field("ranks", stats.ranks);
  field("threads", stats.threads);
  field("peak_memory_bytes", stats.peak_memory_bytes);
  field("stop_reason", stats.stop_reason);
  field("phases", stats.phases);
  field("trace", stats.trace);
  field("snapshots", stats.snapshots);
  field("counters", stats.counters);
}

template <class T>
Json stored(T& value) {
  if constexpr (std::is_aggregate_v<T>) {
    Json json;
    visit_fields(value, [&](const char* key, auto& member) { json[key] = stored(member); });
    return json;
  } else if constexpr (std::is_constructible_v<Json, T>) {
    return value;
  } else {
    Json json = Json::array();
    for (auto& item : value) json.push_back(stored(item));
    return json;
  }
}

template <class T>
void load(const Json& json, T& value) {
  if constexpr (std::is_aggregate_v<T>) {
    visit_fields(value, [&](const char* key, auto& member) {
      if (const auto found = json.find(key); found != json.end()) load(*found, member);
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

std::string line_json(const Instance& instance, const Line& line,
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

void add_schedule(JsonObject& json, const Instance& instance, const Solution& solution) {
  const CheckResult result = check_before_writing(instance, solution.schedule);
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
    lines.add(line_json(instance, instance.lines[line], result.lines[line]));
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

/// Times may be left out, but those that are given must be right.
void check_job_times(const JsonValue& job, const std::string& id, const JobTiming& timing) {
  if (!job.is_object()) return;
  const auto stated = [&](std::string_view key, Time actual) {
    const auto value = job.find(key);
    return value ? value->number() : static_cast<double>(actual);
  };
  const double start = stated("start", timing.start);
  const double end = stated("end", timing.end);
  if (start != static_cast<double>(timing.start) || end != static_cast<double>(timing.end)) {
    fault(job, fmt::format("job {} runs from {} to {}, not from {} to {}", id, timing.start,
                           timing.end, start, end));
  }
}

void check_times(const JsonValue& root, const Instance& instance, const Schedule& schedule) {
  const CheckResult result = check(instance, schedule);
  const NameIndex lines(instance.lines, &Line::id);
  for (const JsonValue& line : root.at("lines").items()) {
    auto timing = result.lines[lines.find(line.at("id").text()).value_or(0)].begin();
    for (const JsonValue& job : line.at("jobs").items()) {
      check_job_times(job, instance.jobs[timing->job].id, *timing);
      ++timing;
    }
  }
}

}  // namespace

Json stats_to_json(const Stats& stats) {
  Stats copy = stats;
  return stored(copy);
}

Stats stats_from_json(const Json& json) {
  Stats stats;
  load(json, stats);
  return stats;
}

std::string solution_json(const Instance& instance, const Solution& solution) {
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
  const Json figures = stats_to_json(solution.stats);
  for (const auto& member : figures.items())
    stats.add_json(member.key(),
                   member.value().dump(-1, ' ', false, Json::error_handler_t::replace));
  json.add_json("stats", stats.text());
  return json.text() + "\n";
}

Solution parse_solution_json(std::string_view text, const Instance& instance,
                             const std::string& source) {
  const JsonDocument document(text, source);
  const JsonValue root = document.root();
  const NamedSchedule named = named_schedule(root);
  const Status status = read_status(root);
  Solution solution = matched_solution(named, instance, source);
  solution.status = status;
  check_times(root, instance, solution.schedule);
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
