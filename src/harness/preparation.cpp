#include "harness/preparation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "harness/command_line.hpp"
#include "harness/fingerprints.hpp"
#include "harness/instance_copies.hpp"
#include "harness/sweep_progress.hpp"
#include "hopt/errors.hpp"
#include "records/folder.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

/// A command's words from its program on, as far as they can be known without running anything.
std::vector<std::string> leading_words(const MethodInfo& method) {
  std::map<std::string, std::string> values = method.parameters;
  for (const std::string& name : standard_placeholders()) values[name] = "$";
  std::vector<std::string> words = fill_in(method.command, values);
  const bool for_shell = method.command.size() == 1;
  if (for_shell) {
    std::istringstream line(words.back().substr(0, words.back().find_first_of(";|&<>(\n")));
    words.clear();
    for (std::string word; line >> word;) {
      if (word.size() > 2 && word.front() == word.back() && (word[0] == '"' || word[0] == '\'')) {
        word = word.substr(1, word.size() - 2);
      }
      if (!words.empty() || (word != "exec" && word.find('=') == word.npos)) words.push_back(word);
    }
  }
  const auto is_open = [&](const std::string& word) {
    return word.find_first_of(for_shell ? "$'\"`\\~*?#" : "$") != std::string::npos;
  };
  words.erase(std::ranges::find_if(words, is_open), words.end());
  return words;
}

bool can_start(const std::string& program, const fs::path& folder) {
  // The shell knows its own commands too.
  const char* test = R"(case $0 in */*) [ -f "$0" ] && [ -x "$0" ] ;; *) command -v "$0" ;; esac)";
  return run_command({.arguments = {"/bin/sh", "-c", test, program}, .directory = folder})
      .succeeded();
}

}  // namespace

std::set<std::string> runs_of_methods(const RunPlan& plan, const std::vector<std::string>& labels) {
  std::set<std::string> known;
  for (const PlannedRun& run : plan.runs) known.insert(run.method.label);
  std::set<std::string> ids;
  for (const std::string& label : labels) {
    const auto is_meant = [&](const std::string& other) {
      return known.contains(label) ? other == label : other.starts_with(label + " ");
    };
    if (std::ranges::none_of(known, is_meant)) {
      throw InputError("--redo: the experiment has no method " + in_quotes(label) +
                       did_you_mean(label, {known.begin(), known.end()}));
    }
    for (const PlannedRun& run : plan.runs) {
      if (is_meant(run.method.label)) ids.insert(run.id);
    }
  }
  return ids;
}

void warn_of_changed_commands(const Experiment& experiment, const fs::path& results,
                              const std::set<std::string>& redone, const WarningSink& warn) {
  struct Changes {
    Fingerprints now;
    std::set<std::string> files;
    int runs = 0;
  };
  std::map<std::string, Changes> by_label;
  for (const PlannedRun& run : experiment.plan.runs) {
    if (run.method.command.empty() || redone.contains(run.id)) continue;
    const std::optional<Record> record = stored_record(results, run, false);
    if (!record) continue;
    const auto [entry, is_new] = by_label.try_emplace(run.method.label);
    Changes& changes = entry->second;
    if (is_new) changes.now = fingerprints_of(run.method, experiment.folder);
    const std::vector<std::string> files = changed_files(record->fingerprints, changes.now);
    changes.files.insert(files.begin(), files.end());
    if (!files.empty()) ++changes.runs;
  }
  for (const auto& [label, changes] : by_label) {
    if (changes.runs == 0) continue;
    warn(fmt::format("{} has changed since {} of the runs of {}; to do them again, add --redo {}",
                     fmt::join(changes.files, " and "), changes.runs, in_quotes(label),
                     shell_word(label)));
  }
}

void warn_of_missing_programs(const Experiment& experiment, const std::vector<PendingRun>& pending,
                              const WarningSink& warn) {
  static const std::set<std::string> scripts{".py",  ".sh", ".jl", ".r",
                                             ".jar", ".pl", ".rb", ".js"};
  std::set<std::string> seen;
  for (const PendingRun& each : pending) {
    const MethodInfo& method = experiment.plan.runs[each.index].method;
    if (method.command.empty()) continue;
    const std::vector<std::string> words = leading_words(method);
    for (std::size_t at = 0; at < words.size(); ++at) {
      const std::string& word = words[at];
      if (at > 0 && (word.starts_with('-') || !scripts.contains(lowercase_extension(word))))
        continue;
      if (!seen.insert(word).second ||
          (at == 0 ? can_start(word, experiment.folder)
                   : fs::exists(status_at(experiment.folder / word)))) {
        continue;
      }
      warn(
          fmt::format("the runs of {} will fail unless they find the {} {}; from {}, there is none",
                      in_quotes(method.label), at == 0 ? "executable program" : "script",
                      shell_word(word), experiment.folder.string()));
    }
  }
}

void prepare_folder(const Experiment& experiment, const fs::path& results,
                    const std::set<std::string>& redone) {
  clear_unfinished_writes(results);
  save_instance_copies(results, experiment);
  save_plan(results, experiment.plan);
  if (const std::optional<fs::path> place = set_aside(results, redone)) {
    print_line("The records that are to be redone are now in " + place->string());
  }
}

}  // namespace hopt
