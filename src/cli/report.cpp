#include "report/report.hpp"

#include <fmt/format.h>

#include <map>

#include "cli/commands.hpp"
#include "harness/experiment.hpp"
#include "hopt/errors.hpp"

namespace hopt {
namespace {

const std::map<std::string, report::GroupBy>& groupings() {
  using enum report::GroupBy;
  static const std::map<std::string, report::GroupBy> all{
      {"group", group}, {"jobs", jobs}, {"lines", lines}, {"instance", instance}};
  return all;
}

class ReportCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "report",
            .summary = "Make tables, statistics and figures from a results folder",
            .examples =
                "hopt report results/table1\n"
                "hopt report results --experiment mine.yaml --reference tabu --group-by jobs\n"
                "hopt report results --method 'lns*' --budget 60 --output paper/lns",
            .notes =
                "Writes DIR/report: index.html, runs.csv, each table as .md, .csv and .tex, and "
                "each\nfigure as .svg and .pdf. Figures need gnuplot."};
  }

  void declare(Syntax& syntax) override {
    report::Selection& selection = options_.selection;
    syntax.positional("DIR", folder_, "A results folder, as `hopt run` writes it");
    syntax.option("-o,--output", "DIR", options_.output, "where it goes (default DIR/report)");
    syntax.option("--reference", "LABEL", selection.reference,
                  "take gaps and tests against this method");
    Argument& group_by = syntax.option("--group-by", "KEY", group_by_,
                                       "group, jobs, lines or instance; may be repeated");
    for (const auto& entry : groupings()) group_by.choices.push_back(entry.first);
    for (Argument* argument : {
             &syntax.option("--method", "LABEL", selection.methods, "a label, or a pattern with *"),
             &syntax.option("--instance", "NAME", selection.instances, "a name, or a pattern"),
             &syntax.option("--budget", "N", selection.budgets, "seconds as run, or iterations"),
         }) {
      argument->group = "Take only these; each may be repeated";
    }
    declare_experiment(syntax);
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    for (const std::string& key : group_by_) options_.group_by.push_back(groupings().at(key));
    options_.selection.plan = plan();
    const report::Report written = report::write_report(folder_, options_);
    for (const std::string& warning : written.warnings) print_warning(warning);
    for (const report::Chapter& chapter : written.chapters) {
      fmt::print("{}: {}\n", chapter.title, chapter.tally.text());
      for (const std::string& warning : chapter.warnings) {
        print_warning(fmt::format("{}: {}", chapter.title, warning));
      }
    }
    fmt::print("Wrote {}\n", written.index.string());
    return ExitStatus::done;
  }

 private:
  void declare_experiment(Syntax& syntax) {
    const auto add = [&](const char* name, const char* value, auto& target,
                         const char* help) -> Argument& {
      Argument& argument = syntax.option(name, value, target, help);
      argument.group = "Take only the runs of one experiment file";
      return argument;
    };
    add("--experiment", "FILE", experiment_, "the file, or the name of a shipped one");
    add("--time-scale", "X", as_run_.time_scale, "as given to `hopt run`").range = {1e-6, 1e6};
    add("--trials", "N", as_run_.trials, "as given to `hopt run`").range = {1, most_runs};
    add("--data", "DIR", as_run_.data, "as given to `hopt run`");
  }

  [[nodiscard]] std::optional<RunPlan> plan() const {
    if (experiment_) return read_experiment(find_config(*experiment_), as_run_).plan;
    if (as_run_.time_scale != 1 || as_run_.trials || as_run_.data) {
      throw InputError("--time-scale, --trials and --data need --experiment");
    }
    return std::nullopt;
  }

  std::filesystem::path folder_;
  report::ReportOptions options_;
  std::vector<std::string> group_by_;
  std::optional<std::filesystem::path> experiment_;
  ExperimentOptions as_run_;
};

}  // namespace

std::unique_ptr<Subcommand> make_report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace hopt
