#include "harness/perform.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "harness/child.hpp"
#include "harness/command_line.hpp"
#include "harness/recording.hpp"
#include "hopt/io.hpp"
#include "io/instance_json.hpp"
#include "methods/solve.hpp"
#include "parallel/signals.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

constexpr const char* instance_file = "instance.json";
constexpr const char* record_file = "record.json";

Options options_for(const PlannedRun& run, double time_scale) {
  Options options{.method = run.method.name,
                  .target = run.target,
                  .seed = run.seed,
                  .threads = run.threads,
                  .parameters = run.method.parameters,
                  .should_stop = stop_signal_caught};
  const RunBudget& budget = run.budget;
  if (budget.kind == RunBudget::Kind::iterations) {
    options.iterations = static_cast<std::int64_t>(budget.value);
  } else {
    (budget.kind == RunBudget::Kind::search_time ? options.search_time : options.time_limit) =
        scaled(budget.value, time_scale);
  }
  for (const double seconds : budget.snapshots) {
    options.snapshots.push_back(scaled(seconds, time_scale));
  }
  return options;
}

std::optional<Record> solve_here(Ranks& group, const ExperimentInfo& experiment,
                                 const PlannedRun& run, const Instance& instance) {
  reset_peak_memory();
  try {
    const Solution solution = solve_on(group, instance, options_for(run, experiment.time_scale));
    if (solution.stats.stop_reason == "interrupted") return std::nullopt;
    return record_of(experiment, run, instance, solution);
  } catch (const InputError& error) {  // All ranks throw this one together.
    return failed_record(experiment, run, error.what());
  }
}

Record solve_in_child(const Child& child, Command command, const ExperimentInfo& experiment,
                      const PlannedRun& run) {
  const fs::path request = child.scratch() / (std::string("run") + request_extension);
  write_scratch(request, to_text(RunPlan{.experiment = experiment, .runs = {run}}));
  // Through /proc it is this very program, even if the file has been rebuilt since.
  command.arguments = {fmt::format("/proc/{}/exe", getpid()), "run", request};
  const CommandResult result = child.run(command);
  if (!result.succeeded()) throw InputError(failure_of(result));
  return parse_record(read_file(child.scratch() / record_file));
}

/// What we measured counts, not what the program says of itself.
void set_measured(Solution& solution, const CommandResult& result, double seconds, int threads) {
  Stats& stats = solution.stats;
  stats.wall_seconds = seconds;
  stats.cpu_seconds = result.cpu_seconds;
  stats.peak_memory_bytes = result.peak_memory_bytes;
  stats.ranks = 1;
  stats.threads = threads;
  stats.snapshots.clear();
  stats.search_objective = std::max(stats.search_objective, solution.objective);
  if (stats.phases.empty()) stats.phases = {{"command", seconds, result.cpu_seconds}};
}

Record run_outside(const Child& child, Command command, const Experiment& experiment,
                   const PlannedRun& run) {
  const ExperimentInfo& info = experiment.plan.experiment;
  const fs::path answer = child.scratch() / "solution.json";
  std::map<std::string, std::string> values = run.method.parameters;
  values["instance"] = child.scratch() / instance_file;
  values["solution"] = answer;
  values["time_limit"] = fmt::format("{}", scaled(run.budget.value, info.time_scale));
  values["seed"] = std::to_string(run.seed);
  values["threads"] = std::to_string(run.threads);
  command.arguments = fill_in(run.method.command, values);
  command.directory = experiment.folder;
  command.environment = {"OMP_NUM_THREADS=" + values["threads"]};

  const Stopwatch clock;
  const CommandResult result = child.run(command);
  const double seconds = clock.seconds();
  if (!result.succeeded()) throw InputError(failure_of(result));
  if (!fs::is_regular_file(answer)) throw InputError("the command wrote nothing to {solution}");
  const Instance& instance = experiment.instances.at(run.instance.hash);
  Solution solution = read_solution(answer, instance);
  if (solution.stats.stop_reason == "interrupted") throw InputError("the command was interrupted");
  set_measured(solution, result, seconds, run.threads);
  return record_of(info, run, instance, solution);
}

std::optional<Record> perform_in_child(const Experiment& experiment, const PlannedRun& run) {
  const ExperimentInfo& info = experiment.plan.experiment;
  const Child child;
  write_scratch(child.scratch() / instance_file,
                instance_json(experiment.instances.at(run.instance.hash)));
  Command command{.should_stop = stop_signal_caught};
  command.time_limit = longest_seconds(run, info.time_scale).value_or(command.time_limit);
  try {
    if (run.method.command.empty()) return solve_in_child(child, command, info, run);
    const Record record = run_outside(child, command, experiment, run);
    // A command may answer a signal with its best schedule so far, and not say so.
    return stop_signal_caught() ? std::nullopt : std::optional(record);
  } catch (const InputError& error) {
    // Slurm signals every process of a job, and the child may have been the first.
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    if (stop_signal_caught()) return std::nullopt;
    return failed_record(info, run, child.without_scratch(error.what()));
  }
}

}  // namespace

std::optional<Record> perform(Ranks& group, const Experiment& experiment, const PlannedRun& run) {
  if (group.size() == 1) return perform_in_child(experiment, run);
  return solve_here(group, experiment.plan.experiment, run,
                    experiment.instances.at(run.instance.hash));
}

std::optional<double> longest_seconds(const PlannedRun& run, double time_scale) {
  const std::optional<double> planned = planned_seconds(run, time_scale);
  if (!planned) return std::nullopt;
  // Our own methods keep their limits, so this only ends one that hangs.
  const double usual_grace = *planned * 0.1 + (run.method.command.empty() ? 30 : 2);
  return *planned + run.method.grace_seconds.value_or(usual_grace);
}

void serve_request(const fs::path& request) {
  const RunPlan plan = parse_plan(read_file(request));
  const fs::path source = request.parent_path() / instance_file;
  const Instance instance = parse_instance_json(read_file(source), source);
  Ranks alone = Ranks::alone();
  const std::optional<Record> record =
      solve_here(alone, plan.experiment, plan.runs.at(0), instance);
  if (!record) throw std::runtime_error("the run was interrupted by a signal");
  write_scratch(request.parent_path() / record_file, to_text(*record));
}

}  // namespace hopt
