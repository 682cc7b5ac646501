#include "records/distinct_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "io/names.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

/// Makes "NAME #2" and so on, and passes over those that a user has chosen.
class Numberer {
 public:
  void reserve(const std::string& name) { taken_.insert(name); }

  std::string next(const std::string& name) {
    for (int number = 2;; ++number) {
      std::string numbered = fmt::format("{} #{}", name, number);
      if (taken_.insert(numbered).second) return numbered;
    }
  }

 private:
  std::set<std::string> taken_;
};

void separate_instances(ExperimentResults& results) {
  Numberer numberer;
  for (const RunResult& result : results.runs) numberer.reserve(result.run.instance.name);
  std::map<std::string, std::map<std::string, InstanceInfo>> by_name_and_hash;
  for (const RunResult& result : results.runs) {
    const InstanceInfo& info = result.run.instance;
    auto& contents = by_name_and_hash[info.name];
    const auto [entry, is_new] = contents.try_emplace(info.hash, info);
    InstanceInfo& kept = entry->second;
    if (is_new && contents.size() > 1) {
      kept.name = numberer.next(info.name);
      results.differences[kept.name] =
          fmt::format("{} differs from {} in its content.", kept.name, info.name);
    }
    // Plans come first, and know better than what an old record was told.
    if (!kept.best_known) kept.best_known = info.best_known;
    if (!kept.cost_scale) kept.cost_scale = info.cost_scale;
  }
  for (RunResult& result : results.runs) {
    InstanceInfo& info = result.run.instance;
    info = by_name_and_hash[info.name][info.hash];
  }
}

/// With what ends the run: these may vary under one label, from instance to instance.
Traits protocol_of(const PlannedRun& run) {
  Traits traits;
  if (run.target) {
    traits["target on " + run.instance.name] =
        format_ratio(*run.target, run.instance.cost_scale.value_or(1));
  }
  if (!run.budget.snapshots.empty()) {
    traits["snapshots"] = fmt::format("[{}]", fmt::join(run.budget.snapshots, ", "));
  }
  return traits;
}

/// Such as "threads (2 instead of 1)".
std::vector<std::string> differences(const Traits& ours, const Traits& theirs) {
  const auto value = [](const Traits& traits, const std::string& name) {
    return traits.contains(name) ? traits.at(name) : "unset";
  };
  Traits both = ours;
  both.insert(theirs.begin(), theirs.end());
  std::vector<std::string> found;
  for (const auto& entry : both) {
    const std::string& name = entry.first;
    if (value(ours, name) == value(theirs, name)) continue;
    found.push_back(
        fmt::format("{} ({} instead of {})", name, value(ours, name), value(theirs, name)));
  }
  return found;
}

/// The runs that may share a label. They must outlive it.
class Meaning {
 public:
  Meaning(std::string label, const PlannedRun& first)
      : label_(std::move(label)), setting_(setting_of(first)) {}

  [[nodiscard]] const std::string& label() const { return label_; }

  /// Why the run does not belong here; empty if it does.
  [[nodiscard]] std::vector<std::string> objections(const PlannedRun& run) const {
    std::vector<std::string> found = differences(setting_of(run), setting_);
    const auto on_instance = first_on_.find(run.instance.name);
    if (!found.empty() || on_instance == first_on_.end()) return found;
    if (run.target != on_instance->second->target) {
      return differences(protocol_of(run), protocol_of(*on_instance->second));
    }
    for (const Place& place : places_of(run)) {
      const auto sample = samples_.find(place);
      if (sample == samples_.end()) continue;
      const PlannedRun& neighbour = *sample->second.begin()->second;
      if (run.budget != neighbour.budget) {
        return differences(protocol_of(run), protocol_of(neighbour));
      }
      const auto twin = sample->second.find(run.seed);
      if (twin != sample->second.end() && twin->second->id != run.id) {
        return {"the defaults of its parameters"};
      }
    }
    return {};
  }

  /// Takes a run without objections. False if it is here already.
  bool add(const PlannedRun& run) {
    first_on_.try_emplace(run.instance.name, &run);
    bool is_new = false;
    for (const Place& place : places_of(run)) {
      is_new = samples_[place].try_emplace(run.seed, &run).second;
    }
    return is_new;
  }

 private:
  /// An instance and a budget. A run with snapshots counts at several.
  using Place = std::tuple<std::string, RunBudget::Kind, double>;

  static std::vector<Place> places_of(const PlannedRun& run) {
    std::vector<Place> places{{run.instance.name, run.budget.kind, run.budget.value}};
    for (const double seconds : run.budget.snapshots) {
      if (seconds == run.budget.value) continue;
      places.emplace_back(run.instance.name, run.budget.kind, seconds);
    }
    return places;
  }

  std::string label_;
  Traits setting_;
  std::map<std::string, const PlannedRun*> first_on_;
  std::map<Place, std::map<std::uint64_t, const PlannedRun*>> samples_;
};

std::string difference_note(const std::string& label, const std::string& original,
                            const std::set<std::string>& differences) {
  constexpr std::size_t most_named = 4;
  const auto named = [&](std::ptrdiff_t at) { return *std::next(differences.begin(), at); };
  return fmt::format("{} differs from {} in {}.", label, original,
                     listed(differences.size(), most_named, named));
}

void separate_methods(ExperimentResults& results) {
  Numberer numberer;
  for (const RunResult& result : results.runs) numberer.reserve(result.run.method.label);
  std::map<std::string, std::vector<Meaning>> meanings_of;
  std::map<std::pair<std::string, std::string>, std::set<std::string>> differences;
  std::deque<RunResult> kept;  // A deque keeps the meanings' pointers valid.
  for (RunResult& listed : results.runs) {
    PlannedRun& run = kept.emplace_back(std::move(listed)).run;
    const std::string label = run.method.label;
    std::vector<Meaning>& meanings = meanings_of[label];
    auto meaning = std::ranges::find_if(
        meanings, [&](const Meaning& each) { return each.objections(run).empty(); });
    if (meaning == meanings.end()) {
      meaning = meanings.emplace(meaning, meanings.empty() ? label : numberer.next(label), run);
    }
    if (meaning != meanings.begin()) {
      for (std::string& difference : meanings.front().objections(run)) {
        differences[{meaning->label(), label}].insert(std::move(difference));
      }
    }
    run.method.label = meaning->label();
    if (!meaning->add(run)) kept.pop_back();
  }
  results.runs.assign(std::move_iterator(kept.begin()), std::move_iterator(kept.end()));
  for (const auto& [labels, found] : differences) {
    results.differences[labels.first] = difference_note(labels.first, labels.second, found);
  }
}

}  // namespace

Traits setting_of(const PlannedRun& run) {
  const MethodInfo& method = run.method;
  Traits traits{{"method", method.name},
                {"ranks", std::to_string(run.ranks)},
                {"threads", std::to_string(run.threads)}};
  for (const auto& [name, value] : method.parameters) traits["parameter " + name] = value;
  if (!method.command.empty()) {
    traits["command"] = fmt::format("[{}]", fmt::join(method.command, ", "));
  }
  if (method.grace_seconds) traits["grace_seconds"] = fmt::format("{}", *method.grace_seconds);
  if (method.memory_limit) traits["memory limit"] = fmt::format("{} bytes", *method.memory_limit);
  if (!method.success_statuses.empty()) {
    traits["success_statuses"] = fmt::format("[{}]", fmt::join(method.success_statuses, ", "));
  }
  return traits;
}

void make_names_distinct(ExperimentResults& results) {
  separate_instances(results);
  separate_methods(results);
}

}  // namespace hopt
