#include "harness/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/best_known.hpp"
#include "harness/instance_list.hpp"
#include "harness/method_list.hpp"
#include "harness/slurm/profile.hpp"
#include "methods/parameters.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

/// What the top level of the file says of every instance.
struct Design {
  std::vector<MethodSetting> methods{};
  std::optional<BudgetList> budgets{};
  int trials = 1;
  std::uint64_t first_seed = 1;
  bool stop_at_best_known = false;
  bool stop_at_proven = false;  ///< Only at those values that are proven optimal.
  std::map<std::string, std::vector<std::string>> sbatch_options{};  ///< By a method's label.

  [[nodiscard]] std::vector<RunBudget> budgets_for(const ListedInstance& listed,
                                                   const MethodSetting& setting) const {
    for (const auto* given : {&setting.budgets, &listed.budgets, &budgets}) {
      if (*given) return (*given)->for_method(setting.method);
    }
    listed.place.fail("the key 'budgets' is missing, both here and at the top level");
  }
};

Yaml with_member(Yaml map, const std::string& key, const Yaml* value) {
  if (const auto old = std::ranges::find(map.keys, key, &Yaml::scalar); old != map.keys.end()) {
    map.items.erase(map.items.begin() + (old - map.keys.begin()));
    map.keys.erase(old);
  }
  if (value == nullptr) return map;
  map.keys.push_back({.kind = Yaml::Kind::text, .scalar = key, .file = map.file});
  map.items.push_back(*value);
  return map;
}

/// The first entry of `instances` that names files in the folder of --data.
std::optional<Yaml> data_entry(const Yaml& root) {
  for (const Yaml& entry : root.at("instances").one_or_more()) {
    const Yaml* file = entry.find("file");
    if ((file != nullptr ? *file : entry).scalar.starts_with("{data}")) return entry;
  }
  return std::nullopt;
}

Yaml read_root(const fs::path& file, const ExperimentOptions& options) {
  Yaml root = read_yaml(
      file, "hopt-experiment/1",
      {"name", "report", "instances", "methods", "budgets", "trials", "seed", "ranks", "threads",
       "best_known", "stop_at_best_known", "group_pattern", "without_data", "directory"},
      options.warn);
  if (root.find("without_data") == nullptr) return root;
  const Yaml instead = root.at("without_data");
  instead.allow_keys({"instances", "best_known"});
  if (!data_entry(root)) instead.fail("no instance is in {data}, so remove without_data");
  if (options.data) return root;
  for (const Yaml& value : instead.items) root = with_member(root, value.name, &value);
  return root;
}

/// A method's sbatch_options say where it runs, so they are kept apart from what defines its runs.
void add_methods(const Yaml& root, double time_scale, Design& design) {
  Yaml methods{.kind = Yaml::Kind::list, .file = root.file};
  for (const Yaml& entry : root.at("methods").one_or_more()) {
    const Yaml& method = methods.items.emplace_back(with_member(entry, "sbatch_options", nullptr));
    if (entry.find("sbatch_options") == nullptr) continue;
    const std::vector<std::string> options = read_method_sbatch_options(entry);
    for (const auto& setting : read_methods(with_member(root, "methods", &method), time_scale)) {
      design.sbatch_options[setting.method.label] = options;
    }
  }
  design.methods = read_methods(with_member(root, "methods", &methods), time_scale);
}

Design read_design(const Yaml& root, const ExperimentOptions& options) {
  Design design;
  add_methods(root, options.time_scale, design);
  if (const Yaml* budgets = root.find("budgets")) {
    design.budgets = read_budgets(*budgets, options.time_scale);
  }
  if (const Yaml* trials = root.find("trials")) design.trials = trials->count(1, most_runs);
  design.trials = options.trials.value_or(design.trials);
  if (const Yaml* seed = root.find("seed"))
    design.first_seed = seed->whole(0, 1'000'000'000'000'000);
  if (const Yaml* stop = root.find("stop_at_best_known")) {
    design.stop_at_proven = lowercased(stop->text()) == "proven";
    design.stop_at_best_known = !design.stop_at_proven && stop->boolean();
  }
  return design;
}

ExperimentInfo read_info(const Yaml& root, const fs::path& path, const ExperimentOptions& options) {
  ExperimentInfo info{path.stem(), "", options.time_scale, options.trials};
  if (const Yaml* name = root.find("name")) info.name = name->one_line();
  if (const Yaml* report = root.find("report")) {
    info.report = report->choice({"table1", "table2", "map"});
  }
  return info;
}

void require_few_runs(const Design& design, const std::vector<ListedInstance>& instances,
                      const Yaml& root) {
  std::size_t runs = 0;
  for (const ListedInstance& listed : instances) {
    for (const MethodSetting& setting : design.methods) {
      runs += design.budgets_for(listed, setting).size() * design.trials;
      if (runs <= most_runs) continue;
      root.fail(
          fmt::format("instances x methods x budgets x trials make more than {} runs; split "
                      "the experiment",
                      most_runs));
    }
  }
}

void add_runs(const Design& design, const ListedInstance& listed, RunPlan& plan) {
  for (const MethodSetting& setting : design.methods) {
    PlannedRun run{.instance = listed.info,
                   .method = without_defaults(setting.method),
                   .ranks = setting.ranks,
                   .threads = setting.threads};
    const bool stops =
        design.stop_at_best_known || (design.stop_at_proven && listed.best_known_is_proven);
    if (stops && run.method.command.empty()) run.target = listed.info.best_known;
    for (const RunBudget& budget : design.budgets_for(listed, setting)) {
      run.budget = budget;
      for (run.trial = 1; run.trial <= design.trials; ++run.trial) {
        run.seed = design.first_seed + run.trial - 1;
        run.id = run_id(run, plan.experiment.time_scale);
        plan.runs.emplace_back(run).method = setting.method;
      }
    }
  }
}

void warn_of_missing_targets(const std::vector<ListedInstance>& instances,
                             const WarningSink& warn) {
  const auto lacking = std::ranges::count_if(
      instances, [](const ListedInstance& listed) { return !listed.info.best_known; });
  if (lacking == 0) return;
  warn(fmt::format("{} of {} instances have no best-known value to stop at", lacking,
                   instances.size()));
}

fs::path command_folder(const Yaml& root, const fs::path& file) {
  fs::path own = fs::absolute(file).parent_path();
  const Yaml* directory = root.find("directory");
  if (directory == nullptr) return own;
  if (!fs::is_directory(status_at(own / directory->one_line()))) {
    directory->fail("there is no folder " + in_quotes(directory->scalar) + " beside this file");
  }
  return fs::canonical(own / directory->scalar);
}

/// The same before and after a shipped file has moved, so that its new plan replaces its old one.
std::string origin_of(const fs::path& file, const ExperimentOptions& options) {
  const fs::path first = fs::absolute(former_place(file).value_or(file));
  const fs::path data = options.data ? fs::canonical(*options.data) : fs::path();
  return content_hash((fs::canonical(first.parent_path()) / first.filename()).string() + '\n' +
                      data.string());
}

}  // namespace

Experiment read_experiment(const fs::path& path, const ExperimentOptions& options) {
  const fs::path file = present_place(path);
  const Yaml root = read_root(file, options);
  if (const std::optional<Yaml> entry = options.data ? std::nullopt : data_entry(root)) {
    const std::string source = opening_comment(file).data;
    entry->fail("this experiment needs --data DIR, the folder of its instances" +
                (source.empty() ? "" : ": " + source));
  }
  if (options.data && !fs::is_directory(*options.data)) {
    throw InputError(fmt::format("--data {}: there is no such folder", options.data->string()));
  }
  const Design design = read_design(root, options);
  Experiment experiment{.plan = {read_info(root, path, options)},
                        .folder = command_folder(root, file),
                        .sbatch_options = design.sbatch_options};
  auto instances = read_instances(root, file.parent_path(), options);
  add_best_known(instances, root.find("best_known"), file.parent_path(), options);
  if (design.stop_at_best_known) warn_of_missing_targets(instances, options.warn);
  require_few_runs(design, instances, root);
  for (ListedInstance& listed : instances) {
    add_runs(design, listed, experiment.plan);
    experiment.instances.try_emplace(listed.info.hash, std::move(listed.instance));
  }
  experiment.plan.origin = origin_of(file, options);
  return experiment;
}

Outline read_outline(const fs::path& path) {
  const Yaml root = read_root(path, {});
  const std::optional<Yaml> entry = data_entry(root);
  if (!entry) return {read_experiment(path, {}).plan};
  ListedInstance any{.place = *entry};
  if (const Yaml* budgets = entry->find("budgets")) any.budgets = read_budgets(*budgets, 1);
  Outline outline{.needs_data = true};
  add_runs(read_design(root, {}), any, outline.plan);
  return outline;
}

std::optional<double> planned_seconds(const PlannedRun& run, double time_scale) {
  if (run.budget.kind == RunBudget::Kind::iterations) return std::nullopt;
  const double budget = scaled(run.budget.value, time_scale);
  if (run.budget.kind == RunBudget::Kind::time_limit || run.method.name != "hopt") return budget;
  const auto recombinations = std::max<std::size_t>(run.budget.snapshots.size(), 1);
  const double cap = Settings(run.method.name, run.method.parameters).real("mip_seconds");
  return budget + cap * static_cast<double>(recombinations);
}

}  // namespace hopt
