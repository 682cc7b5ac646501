#include <fmt/format.h>

#include "cli/commands.hpp"
#include "harness/backlog.hpp"
#include "harness/experiment.hpp"
#include "hopt/errors.hpp"

namespace hopt {
namespace {

constexpr const char* list_row = "{:28} {:>12}  {}\n";

std::string core_hours_text(const Outline& outline) {
  double hours = 0;
  for (const PlannedRun& run : outline.plan.runs) {
    const std::optional<double> own = core_hours(run, 1);
    if (!own) return "unknown";
    hours += *own;
  }
  const std::string number = fmt::format(fmt::runtime(hours < 10 ? "{:.2g}" : "{:.0f}"), hours);
  return outline.needs_data ? number + "/file" : number;
}

void print_experiment(const std::string& name, const std::filesystem::path& file) {
  const Outline outline = read_outline(file);
  const OpeningComment comment = opening_comment(file);
  fmt::print(fmt::runtime(list_row), name,
             comment.core_hours.empty() ? core_hours_text(outline) : comment.core_hours,
             comment.summary + (outline.needs_data ? " Needs --data." : ""));
  if (!comment.data.empty()) fmt::print(fmt::runtime(list_row), "", "", "Data: " + comment.data);
}

class ListCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "list",
            .summary = "Show the shipped experiments, their core hours and the data they need",
            .examples = "hopt list | grep paper/",
            .notes = "'hopt run' and 'hopt submit' take these names from any folder."};
  }

  void declare(Syntax& /*syntax*/) override {}

  ExitStatus run(Ranks& /*ranks*/) override {
    const auto experiments = shipped_experiments();
    if (experiments.empty()) {
      throw InputError("this program lies apart from its configs folder; see docs/install.md");
    }
    fmt::print(fmt::runtime(list_row), "Name", "Core hours", "What it measures");
    for (const auto& [name, file] : experiments) {
      try {
        print_experiment(name, file);
      } catch (const InputError& error) {
        print_warning(error.what());
      }
    }
    return ExitStatus::done;
  }
};

}  // namespace

std::unique_ptr<Subcommand> make_list_command() { return std::make_unique<ListCommand>(); }

}  // namespace hopt
