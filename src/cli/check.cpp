#include <fmt/format.h>

#include "cli/commands.hpp"
#include "io/solution_json.hpp"
#include "io/understood.hpp"
#include "io/units.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

void print_verdict(const Instance& instance, const StatedSolution& solution) {
  const CheckResult result = timed(instance, solution.schedule, solution.starts);
  const auto cost = [&](Cost amount) { return format_cost(instance.units, amount); };
  fmt::print("valid: objective {} (setups {}, lateness {}, rejection {}{})\n",
             cost(result.objective()), cost(result.setup_cost), cost(result.lateness_cost),
             cost(result.rejection_cost), further_costs_text(instance, result));
  const Cost cheapest = check(instance, solution.schedule).objective();
  if (cheapest < result.objective())
    fmt::print("The same order could be cheaper: with other times it costs {}.\n", cost(cheapest));
  if (solution.status == Status::optimal || solution.lower_bound) {
    fmt::print("The proof behind its lower bound or optimal status is not checked.\n");
  }
}

class CheckCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "check",
            .summary = "Check a solution against its instance and print its cost",
            .examples =
                "hopt check plant.json solution.json\n"
                "hopt check plant.json hopt-results/trial/records/0c470ec3c04b7e98.json\n"
                "hopt check plant/ schedule.csv --time-unit minutes",
            .notes =
                "Exits with 0 for a valid solution, 1 for a fault in it, and 2 for a file "
                "that cannot be read."};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("INSTANCE", instance_, "An instance file, or a folder of tables");
    syntax.positional("SOLUTION", solution_,
                      "A solution or a run's record as .json, or an order of jobs as .csv");
    declare_read_options(syntax, options_);
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    const Instance instance = read_instance(instance_, options_);
    try {
      print_verdict(instance, read_stated_solution(solution_, instance, options_));
    } catch (const SolutionFault& fault) {
      print_error(fault.what());
      return ExitStatus::no_valid_schedule;
    }
    if (lowercase_extension(solution_) == ".csv" && !has_earliness(instance)) {
      fmt::print("The cost follows from the table's order of jobs; its times are not read.\n");
    }
    return ExitStatus::done;
  }

 private:
  std::filesystem::path instance_;
  std::filesystem::path solution_;
  ReadOptions options_;
};

}  // namespace

std::unique_ptr<Subcommand> make_check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace hopt
