#include <cstdio>

#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "cli/summary.hpp"
#include "io/lp_file.hpp"
#include "io/understood.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

void check_instance_output(const std::filesystem::path& output,
                           const std::filesystem::path& input) {
  protect_input(output, input);
  const std::string extension = lowercase_extension(output);
  if (extension == ".svg" || extension == ".html") {
    throw InputError(output.string() +
                     ": a Gantt chart needs a schedule; name one with --solution");
  }
}

class ConvertCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "convert",
            .summary = "Write an instance, or a stored schedule, in another format",
            .examples =
                "hopt convert tables/ --time-unit hours --output plant.json\n"
                "hopt convert plant.json --output tables/\n"
                "hopt convert plant.json --output plant.lp\n"
                "hopt convert plant.json --solution schedule.json --output gantt.html"};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("INPUT", input_,
                      "A JSON file, a folder of tables, a jobs table or a benchmark file");
    syntax
        .option("-o,--output", "PATH", outputs_,
                "A .json file, a folder for tables, or a MIP as .lp; may be repeated")
        .required = true;
    syntax.option("--solution", "FILE", solution_,
                  "Write this solution or record instead, as .json, .csv, .svg or .html");
    syntax.flag("-q,--quiet", quiet_, "Do not show how the instance was understood");
    declare_read_options(syntax, read_options_);
  }

  ExitStatus run(Ranks& /*ranks*/) override {
    return solution_ ? convert_solution(*solution_) : convert_instance();
  }

 private:
  [[nodiscard]] ExitStatus convert_instance() const {
    for (const std::filesystem::path& output : outputs_) check_instance_output(output, input_);
    std::size_t job_rows = 0;
    const Instance instance = read_instance(input_, read_options_, &job_rows);
    if (!quiet_)
      std::fputs(instance_text(instance, job_rows).c_str(),
                 includes_standard_output(outputs_) ? stderr : stdout);
    for (const std::filesystem::path& output : outputs_) {
      if (lowercase_extension(output) == ".lp") {
        require_writable(output);
        write_file(output, lp_file_text(instance));
      } else {
        write_instance(output, instance);
      }
    }
    return ExitStatus::done;
  }

  [[nodiscard]] ExitStatus convert_solution(const std::filesystem::path& path) const {
    check_schedule_outputs(outputs_, input_);
    const Instance instance = read_instance(input_, read_options_);
    const Paths written = write_schedule_outputs(
        outputs_, instance, read_stated_solution(path, instance, read_options_));
    return written.size() == outputs_.size() ? ExitStatus::done : ExitStatus::failure;
  }

  std::filesystem::path input_;
  std::optional<std::filesystem::path> solution_;
  Paths outputs_;
  ReadOptions read_options_;
  bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Subcommand> make_convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace hopt
