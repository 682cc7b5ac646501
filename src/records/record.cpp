#include "records/record.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "hopt/errors.hpp"
#include "io/solution_json.hpp"
#include "io/text.hpp"

namespace hopt {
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

template <class T>
void put(Json& json, const char* key, const std::optional<T>& value) {
  if (value) json[key] = *value;
}

template <class T>
void get_if_present(const Json& json, const char* key, T& value) {
  if (json.contains(key)) json[key].get_to(value);
}

template <class T>
void get_if_present(const Json& json, const char* key, std::optional<T>& value) {
  if (json.contains(key)) value = json[key].get<T>();
}

/// A failure may quote another program's output, which need not be UTF-8.
std::string compact(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json experiment_json(const ExperimentInfo& experiment) {
  Json json{{"name", experiment.name}, {"time_scale", experiment.time_scale}};
  if (!experiment.report.empty()) json["report"] = experiment.report;
  put(json, "trials_override", experiment.trials_override);
  return json;
}

ExperimentInfo experiment_from(const Json& json) {
  ExperimentInfo experiment;
  json.at("name").get_to(experiment.name);
  json.at("time_scale").get_to(experiment.time_scale);
  get_if_present(json, "report", experiment.report);
  get_if_present(json, "trials_override", experiment.trials_override);
  require(experiment.time_scale > 0, "its time scale is not positive");
  return experiment;
}

Json run_json(const PlannedRun& run) {
  Json instance{{"name", run.instance.name},
                {"hash", run.instance.hash},
                {"jobs", run.instance.jobs},
                {"lines", run.instance.lines}};
  put(instance, "best_known", run.instance.best_known);
  if (!run.instance.group.empty()) instance["group"] = run.instance.group;
  put(instance, "cost_scale", run.instance.cost_scale);
  Json method{{"label", run.method.label}, {"name", run.method.name}};
  if (!run.method.parameters.empty()) method["parameters"] = run.method.parameters;
  if (!run.method.command.empty()) method["command"] = run.method.command;
  put(method, "grace_seconds", run.method.grace_seconds);
  put(method, "memory_limit", run.method.memory_limit);
  if (!run.method.success_statuses.empty())
    method["success_statuses"] = run.method.success_statuses;
  Json budget{{"kind", name_of(run.budget.kind)}, {"value", run.budget.value}};
  if (!run.budget.snapshots.empty()) budget["snapshots"] = run.budget.snapshots;
  Json json{{"id", run.id},       {"instance", instance},  {"method", method},
            {"budget", budget},   {"trial", run.trial},    {"seed", run.seed},
            {"ranks", run.ranks}, {"threads", run.threads}};
  put(json, "target", run.target);
  return json;
}

RunBudget budget_from(const Json& json) {
  using Kind = RunBudget::Kind;
  for (const Kind kind : {Kind::time_limit, Kind::search_time, Kind::iterations}) {
    if (json.at("kind") != name_of(kind)) continue;
    RunBudget budget{kind, json.at("value").get<double>()};
    get_if_present(json, "snapshots", budget.snapshots);
    require(budget.value > 0, "its budget is not positive");
    return budget;
  }
  throw InputError("its budget is of an unknown kind");
}

PlannedRun run_from(const Json& json) {
  PlannedRun run;
  json.at("id").get_to(run.id);
  const Json& instance = json.at("instance");
  instance.at("name").get_to(run.instance.name);
  instance.at("hash").get_to(run.instance.hash);
  instance.at("jobs").get_to(run.instance.jobs);
  instance.at("lines").get_to(run.instance.lines);
  get_if_present(instance, "best_known", run.instance.best_known);
  get_if_present(instance, "group", run.instance.group);
  get_if_present(instance, "cost_scale", run.instance.cost_scale);
  require(run.instance.cost_scale.value_or(1) > 0, "its cost scale is not positive");
  const Json& method = json.at("method");
  method.at("label").get_to(run.method.label);
  method.at("name").get_to(run.method.name);
  get_if_present(method, "parameters", run.method.parameters);
  get_if_present(method, "command", run.method.command);
  get_if_present(method, "grace_seconds", run.method.grace_seconds);
  get_if_present(method, "memory_limit", run.method.memory_limit);
  get_if_present(method, "success_statuses", run.method.success_statuses);
  run.budget = budget_from(json.at("budget"));
  json.at("trial").get_to(run.trial);
  json.at("seed").get_to(run.seed);
  json.at("ranks").get_to(run.ranks);
  json.at("threads").get_to(run.threads);
  get_if_present(json, "target", run.target);
  require(run.trial > 0 && run.ranks > 0 && run.threads > 0, "a count in it is not positive");
  return run;
}

Json environment_json(const Environment& environment) {
  return {{"version", environment.version},     {"commit", environment.commit},
          {"compiler", environment.compiler},   {"cpu_model", environment.cpu_model},
          {"libraries", environment.libraries}, {"slurm", environment.slurm}};
}

Environment environment_from(const Json& json) {
  Environment environment;
  json.at("version").get_to(environment.version);
  json.at("commit").get_to(environment.commit);
  json.at("compiler").get_to(environment.compiler);
  json.at("cpu_model").get_to(environment.cpu_model);
  json.at("libraries").get_to(environment.libraries);
  json.at("slurm").get_to(environment.slurm);
  return environment;
}

void add_circumstances(const Record& record, Members& members) {
  if (record.cores) {
    members.emplace_back("cores",
                         Json{{"allowed", record.cores->allowed}, {"share", record.cores->share}});
  }
  Json failures = Json::array();
  for (const FailedAttempt& attempt : record.earlier_failures) {
    failures.push_back({{"finished_at", attempt.finished_at}, {"failure", attempt.cause}});
  }
  if (!failures.empty()) members.emplace_back("earlier_failures", failures);
  if (!record.fingerprints.empty()) members.emplace_back("fingerprints", record.fingerprints);
  if (record.terminated) members.emplace_back("terminated", true);
  if (!record.output_file.empty()) members.emplace_back("output_file", record.output_file);
  if (!record.warnings.empty()) members.emplace_back("warnings", record.warnings);
}

void read_circumstances(const Json& json, Record& record) {
  if (json.contains("cores")) {
    CoreUse& cores = record.cores.emplace();
    json["cores"].at("allowed").get_to(cores.allowed);
    json["cores"].at("share").get_to(cores.share);
  }
  for (const Json& attempt : json.value("earlier_failures", Json::array())) {
    record.earlier_failures.push_back(
        {attempt.at("finished_at").get<std::string>(), attempt.at("failure").get<std::string>()});
  }
  get_if_present(json, "fingerprints", record.fingerprints);
  get_if_present(json, "terminated", record.terminated);
  get_if_present(json, "output_file", record.output_file);
  get_if_present(json, "warnings", record.warnings);
}

void add_result(const Record& record, Members& members) {
  members.emplace_back("status", record.optimal ? "optimal" : "feasible");
  members.emplace_back("objective", record.objective);
  if (record.lower_bound) members.emplace_back("lower_bound", *record.lower_bound);
  members.emplace_back("stats", stats_to_json(record.stats));
  Json lines = Json::array();
  for (const RecordedLine& line : record.lines) {
    lines.push_back({{"id", line.id}, {"jobs", line.jobs}});
  }
  members.emplace_back("lines", lines);
  members.emplace_back("rejected", record.rejected);
}

void read_result(const Json& json, Record& record) {
  const Json& status = json.at("status");
  require(status == "feasible" || status == "optimal", "its status is unknown");
  require(json.at("objective").is_number_integer(), "its objective is not a whole number");
  record.optimal = status == "optimal";
  json["objective"].get_to(record.objective);
  get_if_present(json, "lower_bound", record.lower_bound);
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
  for (const Json& line : json.at("lines")) {
    record.lines.push_back(
        {line.at("id").get<std::string>(), line.at("jobs").get<std::vector<std::string>>()});
  }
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
                  {"experiment", experiment_json(record.experiment)},
                  {"run", run_json(record.run)},
                  {"finished_at", record.finished_at},
                  {"environment", environment_json(record.environment)}};
  add_circumstances(record, members);
  if (record.failure) {
    members.emplace_back("status", "failed");
    members.emplace_back("failure", *record.failure);
  } else {
    add_result(record, members);
  }
  return opening(members) + "\n}\n";
}

std::string to_text(const RunPlan& plan) {
  std::string text = opening({{"format", plan_format},
                              {"experiment", experiment_json(plan.experiment)},
                              {"origin", plan.origin}});
  text += ",\n\"runs\": [";
  for (const PlannedRun& run : plan.runs) {
    text += &run == plan.runs.data() ? "\n" : ",\n";
    text += compact(run_json(run));
  }
  return text + "\n]\n}\n";
}

Record parse_record(std::string_view text) {
  return parse(text, record_format, [](const Json& json) {
    Record record{experiment_from(json.at("experiment")), run_from(json.at("run"))};
    json.at("finished_at").get_to(record.finished_at);
    record.environment = environment_from(json.at("environment"));
    read_circumstances(json, record);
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
