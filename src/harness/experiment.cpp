#include "harness/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/best_known.hpp"
#include "harness/instance_list.hpp"
#include "harness/method_list.hpp"
#include "methods/parameters.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

/// What the top level of the file says of every instance.
struct Design {
  std::vector<MethodSetting> methods{};
  std::optional<BudgetList> budgets{};
  int trials = 1;
  std::uint64_t first_seed = 1;
  bool stop_at_best_known = false;
  bool stop_at_proven = false;  ///< Only at those values that are proven optimal.

  [[nodiscard]] std::vector<RunBudget> budgets_for(const ListedInstance& listed,
                                                   const MethodSetting& setting) const {
    for (const auto* given : {&setting.budgets, &listed.budgets, &budgets}) {
      if (*given) return (*given)->for_method(setting.method);
    }
    listed.place.fail("the key 'budgets' is missing, both here and at the top level");
  }
};

Design read_design(const Yaml& root, const ExperimentOptions& options) {
  Design design{read_methods(root, options.time_scale)};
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

}  // namespace

Experiment read_experiment(const fs::path& path, const ExperimentOptions& options) {
  const Yaml root =
      read_yaml(path, "hopt-experiment/1",
                {"name", "report", "instances", "methods", "budgets", "trials", "seed", "ranks",
                 "threads", "best_known", "stop_at_best_known", "group_pattern"},
                options.warn);
  if (options.data && !fs::is_directory(*options.data)) {
    throw InputError(fmt::format("--data {}: there is no such folder", options.data->string()));
  }
  const Design design = read_design(root, options);
  Experiment experiment{.plan = {read_info(root, path, options)},
                        .folder = fs::absolute(path).parent_path()};
  auto instances = read_instances(root, path.parent_path(), options);
  add_best_known(instances, root.find("best_known"), path.parent_path(), options);
  if (design.stop_at_best_known) warn_of_missing_targets(instances, options.warn);
  require_few_runs(design, instances, root);
  for (ListedInstance& listed : instances) {
    add_runs(design, listed, experiment.plan);
    experiment.instances.try_emplace(listed.info.hash, std::move(listed.instance));
  }
  const fs::path data = options.data ? fs::canonical(*options.data) : fs::path();
  const fs::path file = fs::canonical(experiment.folder) / path.filename();
  experiment.plan.origin = content_hash(file.string() + '\n' + data.string());
  return experiment;
}

fs::path find_config(const fs::path& path) {
  std::error_code error;
  if (path.is_absolute() || fs::is_regular_file(path, error)) return path;
  // Installed, the program lies in bin/; in a checkout, in build/.
  const fs::path prefix = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
  for (const fs::path& top : {prefix / "share/hopt", prefix}) {
    for (const fs::path& shipped : {top / "configs" / (path.string() + ".yaml"), top / path}) {
      const bool is_config = shipped.string().starts_with((top / "configs/").string());
      if (is_config && fs::is_regular_file(shipped, error)) return shipped;
    }
  }
  return path;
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
