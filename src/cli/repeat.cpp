#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.hpp"
#include "harness/fingerprints.hpp"
#include "harness/instance_copies.hpp"
#include "harness/perform.hpp"
#include "harness/recording.hpp"
#include "hopt/errors.hpp"
#include "support/build_info.hpp"
#include "support/files.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

class RepeatCommand : public Subcommand {
 public:
  [[nodiscard]] About about() const override {
    return {
        .name = "repeat",
        .summary = "Do one run again from its record, and compare the costs",
        .examples =
            "hopt repeat results/records/5c63c31b16045831.json\n"
            "hopt repeat old-record.json --instance plant.json --output new-record.json\n"
            "mpirun -np 4 hopt repeat results/records/9fade9dd03f72729.json",
        .notes = "The results folder is not changed. Only a budget of iterations repeats exactly.",
        .parallel = true,
        .handles_stop_signals = true};
  }

  void declare(Syntax& syntax) override {
    syntax.positional("RECORD", record_path_, "a file of a results folder's records/");
    syntax.option("-o,--output", "FILE", output_, "write the new record");
    syntax.option("--instance", "INSTANCE", instance_path_,
                  "the run's instance (default: the results folder's copy)");
    syntax.option("--directory", "DIR", directory_,
                  "where an outside method's command is to run; it does not run without this");
    declare_read_options(syntax, read_options_);
  }

  ExitStatus run(Ranks& ranks) override {
    fail_together(ranks, [&] { read(ranks); });
    if (ranks.is_root()) warn_of_changes();
    const std::optional<Performance> again = perform(ranks, experiment_, earlier_.run);
    return ranks.is_root() ? deliver(again) : ExitStatus::done;
  }

 private:
  void read(const Ranks& ranks) {
    const std::string text = read_text(record_path_);
    try {
      earlier_ = parse_record(text);
    } catch (const InputError& cause) {
      refuse(fmt::format("this is no record of a run: {}", cause.what()));
    }
    const PlannedRun& run = earlier_.run;
    if (run.ranks != ranks.size()) {
      refuse(
          fmt::format("hopt was started with {1}, but the run had {0}; use 'mpirun -np "
                      "{0} hopt repeat ...'",
                      run.ranks, counted(ranks.size(), "rank")));
    }
    if (!run.method.command.empty()) experiment_.folder = command_folder();
    experiment_.plan.experiment = earlier_.experiment;
    experiment_.instances[run.instance.hash] = its_instance();
    if (!output_ || !ranks.is_root()) return;
    if (are_one_file(*output_, record_path_)) refuse("--output would overwrite it");
    require_writable(*output_);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: {}", record_path_.string(), cause));
  }

  /// A record may come from anyone, so its command runs only when the user says where.
  [[nodiscard]] fs::path command_folder() const {
    if (directory_ && fs::is_directory(*directory_)) return fs::absolute(*directory_);
    refuse(fmt::format("to run its command, give --directory with the experiment file's folder: {}",
                       fmt::join(earlier_.run.method.command, " ")));
  }

  [[nodiscard]] Instance its_instance() const {
    const InstanceInfo& info = earlier_.run.instance;
    const fs::path results = fs::absolute(record_path_).lexically_normal().parent_path() / "..";
    const fs::path path = instance_path_.value_or(instance_copy_path(results, info.hash));
    if (!instance_path_ && !fs::exists(path)) {
      refuse(fmt::format("its folder has no copy of the instance {}; give it with --instance",
                         in_quotes(info.name)));
    }
    Instance instance = read_instance(path, read_options_);
    if (hash_of(instance) != info.hash) {
      refuse(fmt::format("{} differs from the run's instance, {}", path.string(),
                         in_quotes(info.name)));
    }
    return instance;
  }

  void warn_of_changes() const {
    const MethodInfo& method = earlier_.run.method;
    if (!method.command.empty()) {
      const Fingerprints now = fingerprints_of(method, experiment_.folder);
      for (const std::string& file : changed_files(earlier_.fingerprints, now)) {
        print_warning(file + " has changed since the run");
      }
    } else if (earlier_.environment.commit != build_info().commit) {
      print_warning(fmt::format("the record is of commit {}, and this program of {}",
                                earlier_.environment.commit, build_info().commit));
    }
  }

  [[nodiscard]] ExitStatus deliver(const std::optional<Performance>& again) const {
    if (!again) {
      print_error("the run was interrupted by a signal");
      return ExitStatus::failure;
    }
    const Record& record = again->record;
    const Units& units = experiment_.instances.at(record.run.instance.hash).units;
    fmt::print(stderr, "{}", again->output);
    fmt::print("{}\nrecorded: {}\nrepeated: {}\n",
               describe(record.run, record.experiment.time_scale), outcome_text(earlier_, units),
               outcome_text(record, units));
    if (output_) write_file(*output_, to_text(record));
    if (!record.failure) return ExitStatus::done;
    return found_no_schedule(record) ? ExitStatus::no_valid_schedule : ExitStatus::failure;
  }

  fs::path record_path_;
  std::optional<fs::path> output_;
  std::optional<fs::path> instance_path_;
  std::optional<fs::path> directory_;
  ReadOptions read_options_;
  Record earlier_;
  Experiment experiment_;
};

}  // namespace

std::unique_ptr<Subcommand> make_repeat_command() { return std::make_unique<RepeatCommand>(); }

}  // namespace hopt
