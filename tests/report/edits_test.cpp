// An experiment is edited at random between its runs, and its reports must stay true.
#include <gtest/gtest.h>

#include <algorithm>

#include <filesystem>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "fixtures/temporary_folder.hpp"
#include "report/chapter.hpp"
#include "report/runs_table.hpp"
#include "support/random.hpp"

namespace hopt::report {
namespace {

namespace fs = std::filesystem;

/// What an experiment file says.
struct Design {
  std::vector<InstanceInfo> instances{{"small", "s", 10, 2, 100}, {"large", "l", 20, 2, 105}};
  std::vector<MethodInfo> methods{{"A", "lns"}, {"B", "swo"}};
  std::set<double> budgets{1};
  bool snapshots = false;
  bool stop_at_best_known = false;
  int trials = 2;
  int first_seed = 1;
  std::string origin = "here";
};

void edit_methods(std::vector<MethodInfo>& methods, Random& random) {
  const std::vector<std::string> labels{"A", "B", "C", "A #2"};
  const std::string& label = random.pick(labels);
  MethodInfo& method = methods[random.below(std::ssize(methods))];
  const auto holder = std::ranges::find(methods, label, &MethodInfo::label);
  if (random.chance(0.3)) {
    method.parameters["effort"] = std::to_string(random.between(1, 2));
  } else if (holder == methods.end()) {
    (random.chance(0.5) ? method : methods.emplace_back(MethodInfo{.name = "tabu"})).label = label;
  } else if (methods.size() > 1 && random.chance(0.5)) {
    methods.erase(holder);
  } else {
    std::swap(method.label, holder->label);
  }
}

void edit(Design& design, Random& random) {
  InstanceInfo& instance = design.instances[random.below(2)];
  const double budget = random.between(1, 3);
  switch (random.below(10)) {
    case 0:
      if (!design.budgets.insert(budget).second && design.budgets.size() > 1) {
        design.budgets.erase(budget);
      }
      break;
    case 1:
      design.budgets.insert(budget);
      design.snapshots = !design.snapshots;
      break;
    case 2:
      design.stop_at_best_known = !design.stop_at_best_known;
      break;
    case 3:
      instance.best_known = random.between(100, 110);
      break;
    case 4:
      design.trials = random.between(1, 3);
      break;
    case 5:
      design.first_seed = random.between(1, 3);
      break;
    case 6:
      instance.name += "-renamed";
      break;
    case 7:
      design.origin += "/moved";
      break;
    default:
      edit_methods(design.methods, random);
  }
}

RunPlan plan_of(const Design& design) {
  constexpr auto kind = RunBudget::Kind::search_time;
  std::vector<RunBudget> budgets;
  for (const double value : design.budgets) budgets.push_back({kind, value});
  if (design.snapshots) {
    budgets = {{kind, budgets.back().value, {design.budgets.begin(), design.budgets.end()}}};
  }
  RunPlan plan{{.name = "edited"}, design.origin};
  for (const InstanceInfo& instance : design.instances) {
    for (const MethodInfo& method : design.methods) {
      for (const RunBudget& budget : budgets) {
        for (int trial = 1; trial <= design.trials; ++trial) {
          PlannedRun& run = plan.runs.emplace_back(PlannedRun{"", instance, method, budget, trial});
          run.seed = design.first_seed + trial - 1;
          if (design.stop_at_best_known) run.target = instance.best_known;
          run.id = run_id(run, 1);
        }
      }
    }
  }
  return plan;
}

/// As `hopt run` does it, but each cost follows from the run's id.
void sweep(const fs::path& folder, const RunPlan& plan) {
  save_plan(folder, plan);
  for (const PlannedRun& run : plan.runs) {
    if (is_done(folder, run)) continue;
    const Cost cost = 90 + std::stoi(run.id.substr(0, 4), nullptr, 16) % 40;
    const Stats stats{.search_objective = cost,
                      .wall_seconds = run.budget.value,
                      .trace = {{0.5, cost + 9}, {run.budget.value, cost}}};
    save_record(folder,
                {.experiment = plan.experiment, .run = run, .objective = cost, .stats = stats});
  }
}

std::vector<Study> studies_of(const fs::path& folder, const Selection& selection = {}) {
  return make_studies(load_for(folder, selection), selection);
}

std::string tables_of(const fs::path& folder, const Selection& selection) {
  const std::vector<Study> studies = studies_of(folder, selection);
  std::string text = to_csv(runs_table(studies, selection));
  for (const Chapter& chapter : make_chapters(studies, {}, "..")) {
    for (const Table& table : chapter.main_tables) text += to_markdown(table);
    for (const Table& table : chapter.detail_tables) text += to_markdown(table);
  }
  return text;
}

void expect_each_record_and_no_seed_twice(const fs::path& folder) {
  const Study study = studies_of(folder).at(0);
  std::set<std::tuple<std::string, std::string, double, std::uint64_t>> counted;
  for (const Contest& contest : study.contests) {
    for (std::size_t method = 0; method < study.methods.size(); ++method) {
      for (const Trial& trial : contest.samples[method].trials) {
        const std::string& content = study.instance_of(contest).info.hash;
        EXPECT_TRUE(
            counted.emplace(content, study.methods[method], contest.budget.value, trial.seed)
                .second)
            << study.methods[method] << " counts seed " << trial.seed << " twice";
      }
    }
  }
  std::set<std::string> reported;
  for (const RunResult& result : study.runs) reported.insert(result.run.id);
  std::set<std::string> stored;
  for (const auto& file : fs::directory_iterator(folder / "records")) {
    stored.insert(file.path().stem());
  }
  EXPECT_EQ(reported, stored);
}

/// Returns the last plan.
RunPlan edit_and_sweep(const fs::path& folder, Random& random) {
  Design design;
  for (int round = 0; round < 5; ++round) {
    for (int edits = random.between(1, 2); edits > 0; --edits) edit(design, random);
    sweep(folder, plan_of(design));
  }
  return plan_of(design);
}

class RandomEdits : public testing::TestWithParam<int> {};

TEST_P(RandomEdits, LeaveEveryReportTrue) {
  Random random(GetParam());
  const TemporaryFolder mine;
  const RunPlan last = edit_and_sweep(mine.path(), random);
  expect_each_record_and_no_seed_twice(mine.path());

  const TemporaryFolder theirs;
  edit_and_sweep(theirs.path(), random);
  fs::copy(theirs.path(), mine.path(),
           fs::copy_options::recursive | fs::copy_options::overwrite_existing);
  expect_each_record_and_no_seed_twice(mine.path());

  const TemporaryFolder fresh;
  sweep(fresh.path(), last);
  EXPECT_EQ(tables_of(mine.path(), {.plan = last}), tables_of(fresh.path(), {}));
}

INSTANTIATE_TEST_SUITE_P(Seeded, RandomEdits, testing::Range(1, 21));

}  // namespace
}  // namespace hopt::report
