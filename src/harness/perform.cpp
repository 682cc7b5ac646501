#include "harness/perform.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <nlohmann/json.hpp>
#include <thread>

#include "harness/child.hpp"
#include "harness/command_line.hpp"
#include "harness/fingerprints.hpp"
#include "harness/own_cores.hpp"
#include "harness/recording.hpp"
#include "hopt/io.hpp"
#include "io/instance_json.hpp"
#include "methods/solve.hpp"
#include "parallel/placement.hpp"
#include "parallel/signals.hpp"
#include "support/files.hpp"
#include "support/phrases.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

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

/// Collective. On rank 0, the cores of all ranks and the mean of their shares, if each knows its
/// own.
std::optional<CoreUse> core_use(Ranks& group, std::optional<double> own_share,
                                const std::vector<int>& own_cores) {
  const std::vector<Bytes> shares = group.gather(pack(own_share));
  CoreUse use{.allowed = group.gather(as_ranges(own_cores, ",")), .share = 0};
  for (const Bytes& bytes : shares) {
    const auto share = unpack<std::optional<double>>(bytes);
    if (!share) return std::nullopt;
    use.share += *share / group.size();
  }
  return use;
}

/// The kernel counts a suspended run as one that sleeps of its own accord.
void note_cores(Record& record, std::optional<CoreUse> cores, double suspended, double seconds) {
  if (cores) {
    cores->share = std::round(1000 * cores->share * std::max(0.0, 1 - suspended / seconds)) / 1000;
  }
  record.cores = std::move(cores);
  if (suspended >= std::max(1.0, seconds / 100)) {
    record.warnings.push_back(fmt::format("it was suspended for {:.0f} s", suspended));
  }
}

std::optional<Record> solve_here(Ranks& group, const ExperimentInfo& experiment,
                                 const PlannedRun& run, const Instance& instance) {
  reset_peak_memory();
  ThreadTimes before;
  note_thread_times(getpid(), before);
  std::vector<std::string> warnings;
  Options options = options_for(run, experiment.time_scale);
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  const Stopwatch clock;
  SuspensionClock suspension;
  try {
    const Solution solution = solve_on(group, instance, options);
    double suspended = suspension.stop();
    const double seconds = clock.seconds();
    ThreadTimes after;
    note_thread_times(getpid(), after);
    auto cores = core_use(group, core_share(before, after, seconds), allowed_cores());
    for (const Bytes& bytes : group.gather(pack(suspended))) {
      suspended = std::max(suspended, unpack<double>(bytes));
    }
    if (solution.stats.stop_reason == "interrupted") return std::nullopt;
    Record record = record_of(experiment, run, instance, solution);
    record.warnings = std::move(warnings);
    note_cores(record, std::move(cores), suspended, seconds);
    return record;
  } catch (const InputError& error) {  // All ranks throw this one together.
    return failed_record(experiment, run, error.what());
  }
}

/// One run in a process of its own.
class ChildRun {
 public:
  ChildRun(const Experiment& experiment, const PlannedRun& run)
      : experiment_(experiment), info_(experiment.plan.experiment), run_(run) {}

  std::optional<Performance> perform() {
    write_scratch(child_.scratch() / instance_file, instance_json(instance()));
    const bool outside = !run_.method.command.empty();
    Fingerprints fingerprints;
    if (outside) fingerprints = fingerprints_of(run_.method, experiment_.folder);
    Record record;
    try {
      record = outside ? run_outside() : run_built_in();
    } catch (const InputError& error) {
      // Slurm signals every process of a job, and the child may have been the first.
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      record = failed_record(info_, run_, child_.without_scratch(error.what()));
    }
    // A command may answer a signal with its best schedule so far, and not say so.
    if (stop_signal_caught() && (outside || record.failure)) return std::nullopt;
    if (!outside) return Performance{record};
    if (report_.wall_seconds > 0)
      note_cores(record, cores_of_command(), report_.suspended_seconds, report_.wall_seconds);
    record.fingerprints = without_outputs(fingerprints, run_.method, experiment_.folder);
    record.terminated = timed_out() && !record.failure;
    return Performance{record, report_.output};
  }

 private:
  [[nodiscard]] const Instance& instance() const {
    return experiment_.instances.at(run_.instance.hash);
  }

  [[nodiscard]] bool timed_out() const { return report_.end == WardenReport::End::timed_out; }

  [[nodiscard]] std::optional<CoreUse> cores_of_command() const {
    if (!report_.core_share) return std::nullopt;
    // Threads that wait for one another, on cores that they keep busy, are not starved.
    const double awake = std::max(report_.wall_seconds - report_.suspended_seconds, 1e-3);
    const double busy = std::min(report_.cpu_seconds / awake / run_.threads, 1.0);
    return CoreUse{{as_ranges(report_.cores.empty() ? allowed_cores() : report_.cores, ",")},
                   std::max(*report_.core_share, busy)};
  }

  void start(Command command) {
    command.time_limit = longest_seconds(run_, info_.time_scale).value_or(command.time_limit);
    report_ = child_.run(std::move(command), run_.method.memory_limit,
                         run_.method.command.empty() ? 0 : run_.threads);
  }

  Record run_built_in() {
    const fs::path request = child_.scratch() / (std::string("run") + request_extension);
    write_scratch(request, to_text(RunPlan{.experiment = info_, .runs = {run_}}));
    start({.arguments = {this_program, "run", request}});
    if (!report_.succeeded()) throw InputError(failure_of(report_));
    return parse_record(read_file(child_.scratch() / record_file));
  }

  Record run_outside() {
    const fs::path answer = child_.scratch() / "solution.json";
    std::map<std::string, std::string> values = run_.method.parameters;
    values["instance"] = child_.scratch() / instance_file;
    values["solution"] = answer;
    values["time_limit"] = fmt::format("{}", scaled(run_.budget.value, info_.time_scale));
    values["seed"] = std::to_string(run_.seed);
    values["threads"] = std::to_string(run_.threads);
    const fs::path own_folder = child_.scratch() / "scratch";
    fs::create_directory(own_folder);
    values.try_emplace("scratch", own_folder);
    values.try_emplace("experiment_folder", fs::current_path() / experiment_.folder);
    start({.arguments = fill_in(run_.method.command, values),
           .environment = {"OMP_NUM_THREADS=" + values["threads"]},
           .directory = experiment_.folder});
    StatedSolution solution = read_answer(answer);
    set_measured(solution);
    return record_of(info_, run_, instance(), solution);
  }

  /// What a command has written when its time is up counts, if it is a whole and valid schedule.
  [[nodiscard]] StatedSolution read_answer(const fs::path& answer) const {
    const bool written = fs::is_regular_file(answer);
    const bool succeeded =
        report_.succeeded() || (report_.end == WardenReport::End::exited &&
                                std::ranges::count(run_.method.success_statuses, report_.code) > 0);
    if (!succeeded && !(timed_out() && written)) throw InputError(failure_of(report_));
    if (!written) throw InputError("the command wrote nothing to {solution}");
    try {
      StatedSolution solution = read_stated_solution(answer, instance());
      if (timed_out()) solution.stats.stop_reason = "time limit";
      if (solution.stats.stop_reason != "interrupted") return solution;
      throw InputError("the command was interrupted");
    } catch (const InputError& error) {
      const auto json = nlohmann::json::parse(read_file(answer), nullptr, false);
      if (json.contains("status") && json["status"] == "no_schedule") return {};
      if (!timed_out()) throw;
      throw InputError(fmt::format("{}; {}", failure_of(report_), error.what()));
    }
  }

  /// What we measured counts, not what the program says of itself.
  void set_measured(Solution& solution) const {
    Stats& stats = solution.stats;
    stats.wall_seconds = report_.wall_seconds;
    stats.cpu_seconds = report_.cpu_seconds;
    stats.peak_memory_bytes = report_.peak_memory_bytes;
    stats.ranks = 1;
    stats.threads = run_.threads;
    stats.snapshots.clear();
    stats.search_objective = std::max(stats.search_objective, solution.objective);
    if (stats.phases.empty()) stats.phases = {{"command", stats.wall_seconds, stats.cpu_seconds}};
  }

  const Experiment& experiment_;
  const ExperimentInfo& info_;
  const PlannedRun& run_;
  Child child_;
  WardenReport report_;
};

}  // namespace

std::optional<Performance> perform(Ranks& group, const Experiment& experiment,
                                   const PlannedRun& run) {
  if (group.size() == 1) return ChildRun(experiment, run).perform();
  const std::optional<Record> record = solve_here(group, experiment.plan.experiment, run,
                                                  experiment.instances.at(run.instance.hash));
  return record ? std::optional(Performance{*record}) : std::nullopt;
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
