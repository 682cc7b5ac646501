#include "records/record.hpp"

#include <fmt/format.h>

#include "hopt/errors.hpp"
#include "io/fields_json.hpp"
#include "io/solution_json.hpp"
#include "io/text.hpp"

namespace hopt {

HOPT_FIELDS(ExperimentInfo, FIELD(name), FIELD(time_scale), OPTIONAL_FIELD(report),
            OPTIONAL_FIELD(trials_override));
HOPT_FIELDS(InstanceInfo, FIELD(name), FIELD(hash), FIELD(jobs), FIELD(lines),
            OPTIONAL_FIELD(best_known), OPTIONAL_FIELD(group), OPTIONAL_FIELD(cost_scale));
HOPT_FIELDS(MethodInfo, FIELD(label), FIELD(name), OPTIONAL_FIELD(parameters),
            OPTIONAL_FIELD(command), OPTIONAL_FIELD(grace_seconds), OPTIONAL_FIELD(memory_limit),
            OPTIONAL_FIELD(success_statuses));
HOPT_FIELDS(RunBudget, FIELD(kind), FIELD(value), OPTIONAL_FIELD(snapshots));
HOPT_FIELDS(PlannedRun, FIELD(id), FIELD(instance), FIELD(method), FIELD(budget), FIELD(trial),
            FIELD(seed), FIELD(ranks), FIELD(threads), OPTIONAL_FIELD(target));
HOPT_FIELDS(Environment, FIELD(version), FIELD(commit), FIELD(compiler), FIELD(cpu_model),
            FIELD(libraries), FIELD(slurm));
HOPT_FIELDS(CoreUse, FIELD(allowed), FIELD(share));
HOPT_FIELDS(FailedAttempt, FIELD(finished_at), std::pair(FieldKey{"failure"}, &Struct::cause));
HOPT_FIELDS(RecordedLine, FIELD(id), FIELD(jobs), OPTIONAL_FIELD(starts));

namespace {

using Json = nlohmann::json;
using Members = std::vector<std::pair<std::string, Json>>;

constexpr const char* record_format = "hopt-record/1";
constexpr const char* plan_format = "hopt-plan/1";

// What starting and stopping may add to a run's time.
constexpr double tolerated_part = 0.1;
constexpr double tolerated_seconds = 0.25;

void require(bool holds, const char* cause) {
  if (!holds) throw InputError(cause);
}

/// Throws for a missing key or a wrong type.
template <class T>
void load(const Json& json, T& value) {
  if constexpr (HasListedFields<T>) {
    visit_fields(value, [&](FieldKey key, auto& field) {
      if (!key.may_be_absent || json.contains(key.name)) load(json.at(key.name), field);
    });
  } else if constexpr (std::is_same_v<T, RunBudget::Kind>) {
    for (const T kind : {T::time_limit, T::search_time, T::iterations}) {
      if (json == name_of(kind)) value = kind;
    }
    require(json == name_of(value), "its budget is of an unknown kind");
  } else if constexpr (requires { value.has_value(); }) {
    load(json, value.emplace());
  } else if constexpr (std::is_constructible_v<Json, T>) {
    json.get_to(value);
  } else {
    for (const Json& item : json) load(item, value.emplace_back());
  }
}

ExperimentInfo experiment_from(const Json& json) {
  ExperimentInfo experiment;
  load(json, experiment);
  require(experiment.time_scale > 0, "its time scale is not positive");
  return experiment;
}

PlannedRun run_from(const Json& json) {
  PlannedRun run;
  load(json, run);
  require(run.instance.cost_scale.value_or(1) > 0, "its cost scale is not positive");
  require(run.budget.value > 0, "its budget is not positive");
  require(run.trial > 0 && run.ranks > 0 && run.threads > 0, "a count in it is not positive");
  return run;
}

/// The members that a record has only where there is something to say.
void visit_circumstances(auto& record, const auto& visit) {
  visit("cores", record.cores);
  visit("earlier_failures", record.earlier_failures);
  visit("fingerprints", record.fingerprints);
  visit("terminated", record.terminated);
  visit("output_file", record.output_file);
  visit("warnings", record.warnings);
}

void add_result(const Record& record, Members& members) {
  members.emplace_back("status", record.optimal ? "optimal" : "feasible");
  members.emplace_back("objective", record.objective);
  if (record.lower_bound) members.emplace_back("lower_bound", *record.lower_bound);
  members.emplace_back("stats", json_of(record.stats));
  members.emplace_back("lines", json_of(record.lines));
  members.emplace_back("rejected", record.rejected);
}

void read_result(const Json& json, Record& record) {
  const Json& status = json.at("status");
  require(status == "feasible" || status == "optimal", "its status is unknown");
  require(json.at("objective").is_number_integer(), "its objective is not a whole number");
  record.optimal = status == "optimal";
  json["objective"].get_to(record.objective);
  if (json.contains("lower_bound")) load(json["lower_bound"], record.lower_bound);
  const Json& stats = json.at("stats");
  record.stats = stats_from_json(stats);
  // That reader is lenient, and a table must not take a lost figure for 0.
  stats.at("search_objective").get_to(record.stats.search_objective);
  stats.at("wall_seconds").get_to(record.stats.wall_seconds);
  // Earlier versions kept no warnings, but counted this one.
  const auto failures = record.stats.counters.find("cbc_failures");
  if (record.warnings.empty() && failures != record.stats.counters.end() && failures->second > 0) {
    record.warnings.emplace_back("CBC failed, so its gain may be missing");
  }
  load(json.at("lines"), record.lines);
  json.at("rejected").get_to(record.rejected);
}

/// An unclosed object, with one member on each line.
std::string opening(const Members& members) {
  std::string text;
  for (const auto& [key, value] : members) {
    text += fmt::format("{}\n\"{}\": {}", text.empty() ? '{' : ',', key, compact(value));
  }
  return text;
}

template <class Reader>
auto parse(std::string_view text, const char* format, const Reader& read) {
  const Json json = Json::parse(text, nullptr, false);
  require(!json.is_discarded(), "it is cut short or is not JSON");
  try {
    const auto found = json.at("format").get<std::string>();
    if (found != format) {
      throw InputError(fmt::format("its format is {}, not {}", in_quotes(found), format));
    }
    return read(json);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(std::string(message.substr(message.find(' ') + 1)));
  }
}

}  // namespace

bool found_no_schedule(const std::optional<Record>& record) {
  return record && record->failure && record->failure->starts_with(no_schedule_failure);
}

void Tally::count(const std::optional<Record>& record) {
  ++(!record ? missing : record->failure ? failed : done);
  if (found_no_schedule(record)) ++without_schedule;
}

std::string Tally::text() const {
  std::string counts = fmt::format("{} done, {} failed, {} missing", done, failed, missing);
  if (without_schedule == 0) return counts;
  return fmt::format("{}; {} of the failed found no schedule, which is a result", counts,
                     without_schedule);
}

bool is_starved(const Record& record) {
  constexpr double least_share = 0.8;
  return record.run.budget.kind != RunBudget::Kind::iterations && record.cores &&
         record.cores->share < least_share;
}

bool took_extra_cores(const Record& record) {
  const double allowed = record.run.threads * record.stats.wall_seconds;
  return !record.run.method.command.empty() &&
         record.stats.cpu_seconds > allowed * (1 + tolerated_part) + tolerated_seconds;
}

std::optional<double> seconds_over_budget(const Record& record) {
  const RunBudget& budget = record.run.budget;
  // A search time leaves out the recombination that follows it, which has limits of its own.
  const bool recombines_on_top =
      budget.kind == RunBudget::Kind::search_time && record.run.method.name == "hopt";
  if (record.failure || budget.kind == RunBudget::Kind::iterations || recombines_on_top) {
    return std::nullopt;
  }
  const double allowed = scaled(budget.value, record.experiment.time_scale);
  const double excess = record.stats.wall_seconds - allowed;
  if (excess <= allowed * tolerated_part + tolerated_seconds) return std::nullopt;
  return excess;
}

std::vector<std::string> warnings_of(const Record& record) {
  std::vector<std::string> warnings = record.warnings;
  if (took_extra_cores(record)) {
    warnings.push_back(fmt::format("it used the CPU time of {:.1f} cores, and was given {}",
                                   record.stats.cpu_seconds / record.stats.wall_seconds,
                                   record.run.threads));
  }
  return warnings;
}

std::string to_text(const Record& record) {
  Members members{{"format", record_format},
                  {"experiment", json_of(record.experiment)},
                  {"run", json_of(record.run)},
                  {"finished_at", record.finished_at},
                  {"environment", json_of(record.environment)}};
  visit_circumstances(record, [&](const char* key, const auto& member) {
    if (!holds_nothing(member)) members.emplace_back(key, json_of(member));
  });
  if (record.failure) {
    members.emplace_back("status", "failed");
    members.emplace_back("failure", *record.failure);
  } else {
    add_result(record, members);
  }
  return opening(members) + "\n}\n";
}

std::string to_text(const RunPlan& plan) {
  std::string text = opening(
      {{"format", plan_format}, {"experiment", json_of(plan.experiment)}, {"origin", plan.origin}});
  text += ",\n\"runs\": [";
  for (const PlannedRun& run : plan.runs)
    text += (&run == plan.runs.data() ? "\n" : ",\n") + compact(json_of(run));
  return text + "\n]\n}\n";
}

Record parse_record(std::string_view text) {
  return parse(text, record_format, [](const Json& json) {
    Record record{experiment_from(json.at("experiment")), run_from(json.at("run"))};
    json.at("finished_at").get_to(record.finished_at);
    load(json.at("environment"), record.environment);
    visit_circumstances(record, [&](const char* key, auto& member) {
      if (json.contains(key)) load(json[key], member);
    });
    if (json.at("status") == "failed") {
      record.failure = json.at("failure").get<std::string>();
    } else {
      read_result(json, record);
    }
    return record;
  });
}

RunPlan parse_plan(std::string_view text) {
  return parse(text, plan_format, [](const Json& json) {
    RunPlan plan{experiment_from(json.at("experiment")), json.at("origin").get<std::string>()};
    for (const Json& run : json.at("runs")) plan.runs.push_back(run_from(run));
    return plan;
  });
}

}  // namespace hopt
