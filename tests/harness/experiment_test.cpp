#include "harness/experiment.hpp"

#include <gmock/gmock.h>

#include "fixtures/temporary_folder.hpp"
#include "harness/slurm/profile.hpp"
#include "hopt/errors.hpp"

namespace hopt {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string plant = "format: hopt-experiment/1\ninstances: [{generate: {jobs: 5}}]\n";
const std::string plant_and_budget = plant + "budgets: {time_limit: 10}\n";
const std::string valid = plant_and_budget + "methods: [swo]\n";

class ExperimentFile : public testing::Test {
 protected:
  std::filesystem::path write(const std::string& name, const std::string& text) {
    write_file(folder_.path() / name, text);
    return folder_.path() / name;
  }

  std::vector<PlannedRun> runs(const std::string& text, const ExperimentOptions& options = {}) {
    return read_experiment(write("e.yaml", text), options).plan.runs;
  }

  std::string refusal(const std::string& text) {
    try {
      runs(text);
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  }

 private:
  TemporaryFolder folder_;
};

TEST_F(ExperimentFile, GroupsAreGivenOrTakenFromNamesAndChangeNoId) {
  const std::string rest = "format: hopt-experiment/1\nmethods: swo\nbudgets: {iterations: 1}\n";
  const std::vector<PlannedRun> grouped = runs(rest + R"(group_pattern: 'cable-(\d)\d'
instances:
  - generate: {jobs: [11, 12, 21]}
  - {generate: {jobs: 5}, group: tiny}
  - {generate: {jobs: 6, lines: 2}, group_pattern: 'lines=\d+'}
)");
  std::vector<std::string> groups;
  groups.reserve(grouped.size());
  for (const PlannedRun& run : grouped) groups.push_back(run.instance.group);
  EXPECT_THAT(groups, ElementsAre("1", "1", "2", "tiny", "lines=2"));
  EXPECT_EQ(runs(rest + "instances: [{generate: {jobs: 11}}]")[0].id, grouped[0].id);
  EXPECT_THAT(refusal(valid + "group_pattern: wt"), HasSubstr("no group in \"cable-5\""));
  EXPECT_THAT(refusal(valid + "group_pattern: (wt"), HasSubstr("no regular expression"));
}

TEST_F(ExperimentFile, AMethodMayHaveItsOwnBudgetsAndMemoryLimit) {
  const std::vector<PlannedRun> planned = runs(plant_and_budget + R"(methods:
  - swo
  - {method: swo, ranks: 4, budgets: {time_limit: 40}}
  - {label: mine, command: "true", memory_limit: 1.5 GiB}
)");
  EXPECT_EQ(planned[0].budget.value, 10);
  EXPECT_EQ(planned[1].budget.value, 40);
  EXPECT_EQ(planned[2].method.memory_limit, 1536 * mebibyte);
  for (const std::string limit : {"2000", "2X", "G", "-1G", "nanG"}) {
    const std::string methods = "methods: [{label: a, command: b, memory_limit: " + limit + "}]";
    EXPECT_THAT(refusal(plant_and_budget + methods), HasSubstr("with its unit"));
  }
}

TEST_F(ExperimentFile, ExpandsGridsIntoLabelledRuns) {
  std::vector<std::string> labels;
  for (const PlannedRun& run : runs(plant_and_budget + R"(methods:
  - {method: tabu, parameters: {tenure: [5, 7]}, threads: [1, 2]}
  - {method: swo, label: mine, parameters: {prioritizer: sort}}
)")) {
    labels.push_back(run.method.label);
  }
  EXPECT_THAT(labels, ElementsAre("tabu tenure=5 threads=1", "tabu tenure=5 threads=2",
                                  "tabu tenure=7 threads=1", "tabu tenure=7 threads=2", "mine"));
}

TEST_F(ExperimentFile, SpellingDoesNotMakeAnotherRun) {
  const auto id_with = [&](const std::string& parameters) {
    return runs(plant_and_budget + "methods: [{method: swo, parameters: {" + parameters + "}}]\n")
        .at(0)
        .id;
  };
  EXPECT_EQ(id_with("analyzer_noise: .50"), id_with("analyzer_noise: 5e-1"));
  EXPECT_NE(id_with("analyzer_noise: .50"), id_with(""));
  EXPECT_EQ(id_with("prioritizer: forward"), id_with(""));
  EXPECT_EQ(runs(valid + "trials: 010\n").size(), 10U);
  EXPECT_EQ(runs("\xEF\xBB\xBF---\r\n" + valid + "---\r\n"), runs(valid));
}

TEST_F(ExperimentFile, TheTimeScaleReachesTheMipsDefaultCapButNotIterations) {
  const std::string text = plant + "methods: [hopt]\nbudgets: {search_time: 100}\n";
  EXPECT_DOUBLE_EQ(planned_seconds(runs(text, {.time_scale = 0.1}).at(0), 0.1).value_or(0) * 10,
                   planned_seconds(runs(text).at(0), 1).value_or(-1));
  const std::string counted = plant + "methods: [swo]\nbudgets: {iterations: 1e3}\n";
  EXPECT_EQ(runs(counted, {.time_scale = 0.1}), runs(counted));
}

TEST_F(ExperimentFile, RefusesMistakesWithTheirPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {valid + "trails: 2\n", ":5:1: unknown key \"trails\"; did you mean \"trials\"?"},
      {valid + "methods: [tabu]\n", ":5:1: duplicate key \"methods\"; it is also on line 4"},
      {valid + "trials: 0\n", ":5:9: trials must be a whole number"},
      {valid + "trials: 1.000\n", ":5:9: trials must be a whole number"},
      {valid + "trials:\nseed: 1\n", ":5:1: trials has no value"},
      {valid + "name: \"open\ntrials: 2\n", ":5:7: this quote is not closed"},
      {valid + "---\ntrials: 2\n", ":6:1: a second YAML document"},
      {valid + "name: &a [*a]\n", ":5:11: an alias cannot contain itself"},
      {valid + "name: " + std::string(100, '[') + "\n", "nested deeper"},
      {valid + "best_known: {cable-6: 1}\n", ":5:14: no instance is named \"cable-6\""},
      {valid + "best_known: {cable-5: 1.250}\n", ":5:23: \"1.250\" is ambiguous"},
      {plant_and_budget + "methods: [swo, tabu]\ntrials: 200000\n", "more than 200000 runs"},
      {plant_and_budget + "methods: [swo, swo]\n", ":4:16: two methods are labelled \"swo\""},
      {plant_and_budget + "methods: [tabbu]\n",
       ":4:11: unknown method 'tabbu'; did you mean 'tabu'?"},
      {plant_and_budget + "methods: [{method: tabu, parameters: {tenur: 1}}]\n",
       ":4:39: unknown key"},
      {plant_and_budget + "methods: [{method: tabu, parameters: {tenure: [1, x]}}]\n",
       ":4:51: tenure must"},
      {plant_and_budget + "methods: [{label: x, command: 'x {sead}'}]\n", "did you mean {seed}?"},
      {plant + "methods: swo\nbudgets: {time_limit: .nan}\n", ":4:23: time_limit must be"},
      {plant + "methods: swo\nbudgets: {time_limit: 1, iterations: 1}\n", ":4:38: budgets needs"},
      {plant + "methods: swo\n", "the key 'budgets' is missing"},
      {"format: hopt-experiment/2\nnovel: 1\n", ":1:9: format must be hopt-experiment/1"},
      {",", ":1:1: "},
      {"", ":1:1: expected 'key: value' pairs"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST_F(ExperimentFile, RefusesAliasesThatMultiply) {
  std::string text = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 12; ++level) {
    const std::string name = "a" + std::to_string(level);
    text.append(name).append(": &").append(name).append(" [");
    for (int copy = 0; copy < 10; ++copy)
      text.append("*a").append(std::to_string(level - 1)) += ',';
    text += "]\n";
  }
  EXPECT_THAT(refusal(text), HasSubstr("aliases repeat more than"));
}

TEST_F(ExperimentFile, TakesBestKnownValuesAsSpreadsheetsSaveThem) {
  write("best.csv", "Our best\r\n\r\n Value ;INSTANCE\r\n1250,0;cable-5\r\n");
  EXPECT_EQ(runs(valid + "best_known: best.csv\n").at(0).instance.best_known, 1250);
  write("best.csv", "instance,value\ncable-5,\"1,250\"\n");
  EXPECT_THAT(refusal(valid + "best_known: best.csv\n"),
              HasSubstr("row 2: \"1,250\" is ambiguous"));
}

TEST_F(ExperimentFile, AProfileCannotAddLinesThroughAName) {
  const auto file = write("p.yaml", "format: hopt-cluster/1\naccount: \"a\\nb\"\n");
  EXPECT_THROW(read_profile(file, {}), InputError);
}

}  // namespace
}  // namespace hopt
