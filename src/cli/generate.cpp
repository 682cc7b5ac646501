#include "cli/commands.hpp"
#include "hopt/errors.hpp"
#include "hopt/io.hpp"
#include "model/generator.hpp"

namespace hopt {
namespace {

class GenerateCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "generate",
            .summary = "Write a synthetic cable plant, or an instance of a random kind",
            .examples =
                "hopt generate --jobs 297 --output plant.json\n"
                "hopt generate --jobs 1000 --lines 40 --seed 7 --tightness 0.8 --output big.json\n"
                "hopt generate --jobs 297 --cells 6 --overlap 0.15 --forbidden 0.5 -o cells.json\n"
                "hopt generate --kind mixed --seed 7 --output mixed.json\n"
                "hopt generate --jobs 20 --lines 3 --output tables/",
            .notes = "The same options give the same plant on every machine."};
  }

  void declare(Syntax& syntax) override {
    syntax.option("--jobs", "N", settings_.jobs, "The number of jobs; a plant needs it");
    syntax.option("--kind", "KIND", settings_.kind,
                  "plant (default), or mixed: the seed draws size, lines, rules and cost");
    syntax.option("--lines", "N", settings_.lines, "The number of lines (default 13)");
    syntax.option("--seed", "N", settings_.seed, "The random seed (default 1)");
    syntax.option("--load", "X", settings_.load,
                  "Work as a share of the lines' time, before setups (default 1.1)");
    syntax.option("--tightness", "X", settings_.tightness,
                  "Of due dates, from 0 (loose) to 1 (tight) (default 0.5)");
    syntax.option("--eligibility", "X", settings_.eligibility,
                  "The chance that a large enough line can make a family (default 0.7)");
    syntax.option("--cells", "N", settings_.cells,
                  "Group the lines into cells that each make their own range of cables");
    syntax.option("--overlap", "X", settings_.overlap,
                  "With cells: the mean number of other lines that can make a family (default 0)");
    syntax.option("--forbidden", "X", settings_.forbidden,
                  "With cells: the share of changeovers that are forbidden (default 0)");
    syntax.option("--name", "NAME", settings_.name,
                  "The instance's name (default cable-JOBS or cellular-JOBS)");
    syntax.option("-o,--output", "PATH", output_, "A .json file, or a folder for tables").required =
        true;
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    if (settings_.kind == "plant" && settings_.jobs == 0)
      throw InputError("--jobs is required, and must be from 1 on");
    write_instance(output_, generate(settings_));
    return ExitStatus::done;
  }

 private:
  GeneratorSettings settings_;
  std::filesystem::path output_;
};

}  // namespace

std::unique_ptr<Subcommand> make_generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace hopt
