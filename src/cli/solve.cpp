#include "methods/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <set>

#include "cli/broadcast_instance.hpp"
#include "cli/checkpoint.hpp"
#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "cli/summary.hpp"
#include "io/start.hpp"
#include "io/understood.hpp"
#include "methods/parameters.hpp"
#include "parallel/signals.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace hopt {
namespace {

constexpr Range seconds_range{0.001, 1e9};

std::string values_of(const Parameter& parameter) {
  if (parameter.kind == Parameter::Kind::choice) {
    return fmt::format("{}", fmt::join(parameter.choices, " or "));
  }
  return fmt::format("{} to {}", parameter.lowest, parameter.highest);
}

std::string parameter_help() {
  std::string text = "Parameters for --set, with their defaults:\n";
  std::set<std::string> listed;
  for (const std::string& method : method_names()) {
    for (const Parameter& parameter : parameters_of(method)) {
      if (parameter.help.empty() || !listed.insert(parameter.name).second) continue;
      text += fmt::format("  {:<30}{}; for {}\n{:32}{}\n",
                          parameter.name + "=" + parameter.default_value, values_of(parameter),
                          fmt::join(parameter.methods, ", "), "", parameter.help);
    }
  }
  return text;
}

class SolveCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "solve",
            .summary = "Find a schedule for an instance, alone or under mpirun or srun",
            .examples =
                "hopt solve plant.json --time-limit 30 --output schedule.json --output gantt.html\n"
                "hopt solve tables/ --time-unit hours --start old.json --output plan.csv\n"
                "hopt solve plant.json --method hopt --search-time 60 --set recombination=plain\n"
                "mpirun -np 2 --bind-to none hopt solve plant.json --threads 4 --output best.json",
            .notes = parameter_help(),
            .parallel = true,
            .handles_stop_signals = true};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("INSTANCE", instance_path_,
                      "A JSON file, a folder of tables, a jobs table or a benchmark file");
    syntax.option("-o,--output", "FILE", outputs_,
                  "Write the schedule as .json, .csv, .svg or .html; may be repeated");
    syntax.option("--method", "NAME", options_.method,
                  fmt::format("{} (default {})", fmt::join(method_names(), ", "), options_.method));
    declare_limits(syntax);
    syntax.option("--seed", "N", options_.seed, "Of the random numbers (default 1)");
    syntax.option("--threads", "N", options_.threads, "Per rank (default: its share of the cores)")
        .range = {1, 4096};
    syntax.option("--start", "SOLUTION", start_path_,
                  "Start from a solution or a record; jobs may have come or gone since");
    syntax.flag("--resume", resume_,
                "Start from the output's checkpoint, or else from the output, if there is one");
    const auto set = [this](const std::string& text) { set_parameter(text); };
    syntax.custom("--set", "NAME=VALUE", set, "Set a parameter of the method; may be repeated")
        .repeated = true;
    syntax.flag("-q,--quiet", quiet_, "Print only warnings and errors");
    declare_read_options(syntax, read_options_);
  }

  ExitStatus run(Ranks& ranks) override {
    validate(options_);
    fail_together(ranks, [&] {
      if (ranks.is_root()) read_inputs();
    });
    broadcast_instance(ranks, instance_, options_.start);
    const Solution solution = search(ranks);
    gather_cpu_seconds(ranks);
    return ranks.is_root() ? deliver(solution) : ExitStatus::done;
  }

 private:
  void declare_limits(Syntax& syntax) {
    const std::string limit_help =
        fmt::format("Wall time for the whole command (default {})", Options::default_time_limit);
    syntax.option("--time-limit", "SECONDS", options_.time_limit, limit_help).range = seconds_range;
    syntax
        .option("--search-time", "SECONDS", options_.search_time,
                "Wall time for the search, with hopt's recombination on top")
        .range = seconds_range;
    syntax
        .option("--iterations", "N", options_.iterations,
                "Per worker; makes swo, tabu, hopt and lns repeat exactly")
        .range = {1};
    syntax.option("--target", "COST", target_, "Stop at this cost or less").range = {0};
  }

  void set_parameter(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("must be NAME=VALUE, not '{}'", text));
    }
    const std::string name = text.substr(0, equals);
    if (!options_.parameters.emplace(name, text.substr(equals + 1)).second) {
      throw InputError(name + " is set more than once");
    }
  }

  void read_inputs() {
    check_schedule_outputs(outputs_, instance_path_);
    instance_ = read_instance(instance_path_, read_options_, &job_rows_);
    checkpoint_.emplace(outputs_, instance_path_, instance_);
    if (const auto left = resume_ ? schedule_to_resume(outputs_) : std::nullopt) start_path_ = left;
    if (start_path_) options_.start = read_start(*start_path_, instance_, print_warning);
  }

  Solution search(Ranks& ranks) {
    Options options = options_;
    if (!options.time_limit && !options.search_time && !options.iterations) {
      options.time_limit = Options::default_time_limit;
    }
    if (options.time_limit) {
      const auto spent = unpack<double>(ranks.broadcast(pack(since_start_.seconds())));
      const double left = *options.time_limit - spent - seconds_to_deliver();
      options.time_limit = std::max(left, seconds_range.lowest);
    }
    if (target_) options.target = scaled_target(*target_);
    ProgressDisplay display(instance_.units);
    if (!quiet_) options.on_progress = [&](const Progress& progress) { display.show(progress); };
    options.on_warning = [&](const std::string& message) {
      display.clear();
      if (ranks.is_root()) print_warning(message);
    };
    options.should_stop = stop_signal_caught;
    if (checkpoint_) checkpoint_->attach_to(options);
    return solve_on(ranks, instance_, options);
  }

  /// What writing the outputs will take out of the time limit.
  [[nodiscard]] double seconds_to_deliver() const {
    constexpr double seconds_per_job_and_output = 2e-6;
    return seconds_per_job_and_output *
           static_cast<double>(instance_.jobs.size() * outputs_.size());
  }

  /// Collective.
  void gather_cpu_seconds(Ranks& ranks) {
    for (const Bytes& used : ranks.gather(pack(ranks.is_root() ? 0.0 : process_cpu_seconds()))) {
      cpu_seconds_of_other_ranks_ += unpack<double>(used);
    }
  }

  /// From the user's cost units. The nudge keeps 0.29 x 100 from becoming 28.
  [[nodiscard]] Cost scaled_target(double target) const {
    const double scaled = target * static_cast<double>(instance_.units.cost_scale);
    return static_cast<Cost>(std::min(scaled + 1e-6, 1e18));
  }

  [[nodiscard]] ExitStatus deliver(const Solution& solution) {
    if (solution.status == Status::no_schedule) {
      if (!quiet_) std::fputs(instance_text(instance_, job_rows_).c_str(), stderr);
      print_error(no_schedule_text(instance_, solution));
      return ExitStatus::no_valid_schedule;
    }
    const Paths written = write_schedule_outputs(outputs_, instance_, solution);
    const bool complete = written.size() == outputs_.size();
    if (complete) checkpoint_->remove(solution.objective);
    if (!complete) rescue_solution(written, instance_, solution);
    if (!quiet_) {
      const CommandTimes times{since_start_.seconds(),
                               process_cpu_seconds() + cpu_seconds_of_other_ranks_};
      const std::string text = instance_text(instance_, job_rows_) +
                               summary_text(instance_, options_, solution, times) +
                               written_text(written);
      std::fputs(text.c_str(), includes_standard_output(outputs_) ? stderr : stdout);
    }
    return complete ? ExitStatus::done : ExitStatus::failure;
  }

  [[nodiscard]] std::string written_text(const Paths& written) const {
    if (outputs_.empty()) {
      return "The schedule is not saved. To keep it, add --output schedule.json; or .csv for a "
             "table, .html for a Gantt chart.\n";
    }
    std::string text;
    for (const std::filesystem::path& path : written) text += "Wrote " + path.string() + "\n";
    return text;
  }

  Stopwatch since_start_;  // Commands are made first thing in main.
  std::filesystem::path instance_path_;
  std::optional<std::filesystem::path> start_path_;
  Paths outputs_;
  ReadOptions read_options_;
  Options options_;
  std::optional<double> target_;
  bool quiet_ = false;
  bool resume_ = false;
  Instance instance_;
  std::size_t job_rows_ = 0;
  double cpu_seconds_of_other_ranks_ = 0;
  std::optional<Checkpoint> checkpoint_;  // On rank 0.
};

}  // namespace

std::unique_ptr<Subcommand> make_solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace hopt
