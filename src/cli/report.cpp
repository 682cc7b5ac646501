#include "report/report.hpp"

#include <fmt/format.h>

#include "cli/commands.hpp"

namespace hopt {
namespace {

class ReportCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "report",
            .summary = "Make tables, statistics and figures from a results folder",
            .examples = "hopt report results/table1",
            .notes =
                "Writes DIR/report: index.html, each table as .md, .csv and .tex, and each "
                "figure as .svg and .pdf. Figures need gnuplot."};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("DIR", folder_, "A results folder, as `hopt run` writes it");
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    const report::Report written = report::write_report(folder_);
    for (const std::string& warning : written.warnings) print_warning(warning);
    for (const report::Chapter& chapter : written.chapters) {
      fmt::print("{}: {} done, {} failed, {} missing\n", chapter.title, chapter.done,
                 chapter.failed, chapter.missing);
    }
    fmt::print("Wrote {}\n", written.index.string());
    return ExitStatus::done;
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace

std::unique_ptr<Subcommand> make_report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace hopt
