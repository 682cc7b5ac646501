#include "records/folder.hpp"

#include <gmock/gmock.h>

#include <functional>
#include <set>

#include "fixtures/temporary_folder.hpp"
#include "hopt/errors.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

const ExperimentInfo study{.name = "study"};

PlannedRun run_of(int trial, const std::string& tenure = "5") {
  PlannedRun run{.instance = {"plant", "abc", 3, 1, 90},
                 .method = {"tabu", "tabu", {{"tenure", tenure}}},
                 .budget = {RunBudget::Kind::search_time, 3, {1, 3}},
                 .trial = trial,
                 .seed = static_cast<std::uint64_t>(trial)};
  run.id = run_id(run, 1);
  return run;
}

Record result_of(const PlannedRun& run) {
  return {.experiment = study,
          .run = run,
          .objective = 100,
          .lower_bound = 80,
          .stats = {.search_objective = 110, .trace = {{0.5, 120}, {1, 100}}},
          .lines = {{"L1", {"A", "Grüße \"B\""}}},
          .rejected = {"C"}};
}

Record failure_of(const PlannedRun& run) {
  return {.experiment = study, .run = run, .failure = "not UTF-8: \xff"};
}

TEST(Record, FindingNoScheduleIsAResultInEveryWordingThatWasStored) {
  Tally tally;
  for (const char* ending : {"", "; in the way: A", " by the first snapshot"})
    tally.count(Record{.failure = std::string(no_schedule_failure) + ending});
  EXPECT_EQ(tally.unfinished(), 0);
  tally.count(failure_of(run_of(1)));
  tally.count(std::nullopt);
  EXPECT_EQ(tally.unfinished(), 2);
}

TEST(Record, ReadsBackWhatWasWritten) {
  const Record record = result_of(run_of(1));
  const Record read = parse_record(to_text(record));
  EXPECT_EQ(read.run, record.run);
  EXPECT_EQ(read.lower_bound, 80);
  EXPECT_EQ(read.lines.at(0).jobs, record.lines[0].jobs);
  EXPECT_EQ(to_text(read), to_text(record));
}

TEST(Record, IsRefusedWhereverItIsCutShort) {
  const std::string text = to_text(result_of(run_of(1)));
  for (std::size_t size = 0; size + 1 < text.size(); size += 7) {
    EXPECT_THROW(parse_record(text.substr(0, size)), InputError) << size;
  }
  EXPECT_THROW(parse_record(R"({"format": "hopt-record/2"})"), InputError);
  EXPECT_THROW(parse_record("[1]"), InputError);
}

TEST(RunId, DependsOnWhatDecidesTheOutcomeAndNotOnNames) {
  const std::vector<std::function<void(PlannedRun&)>> changes{
      [](auto&) {},
      [](auto& run) { run.instance.hash = "abd"; },
      [](auto& run) { run.method.name = "swo"; },
      [](auto& run) { run.method.parameters["tenure"] = "6"; },
      [](auto& run) {
        run.method.command = {"a", "b"};
      },
      [](auto& run) { run.method.command = {"a b"}; },
      [](auto& run) { run.budget.kind = RunBudget::Kind::time_limit; },
      [](auto& run) { run.budget.value = 4; },
      [](auto& run) { run.budget.snapshots.clear(); },
      [](auto& run) { run.seed = 2; },
      [](auto& run) { run.ranks = 2; },
      [](auto& run) { run.threads = 2; },
      [](auto& run) { run.target = 90; }};
  std::set<std::string> ids;
  for (const auto& change : changes) {
    PlannedRun run = run_of(1);
    change(run);
    ids.insert(run_id(run, 1));
  }
  EXPECT_EQ(ids.size(), changes.size());

  PlannedRun same = run_of(1);
  same.instance.name = same.method.label = "another";
  same.budget = {RunBudget::Kind::search_time, 30, {10, 30}};
  EXPECT_EQ(run_id(same, 0.1), run_of(1).id);
}

class Folder : public testing::Test {
 protected:
  [[nodiscard]] const std::filesystem::path& path() const { return folder_.path(); }

  [[nodiscard]] std::vector<std::string> states() const {
    const Results results = load_results(path());
    std::vector<std::string> found;
    for (const RunResult& result : results.experiments.at(0).runs) {
      const char* lacking = result.failed() ? " failed" : " missing";
      found.push_back(result.run.method.label + (result.done() ? " done" : lacking));
    }
    return found;
  }

 private:
  TemporaryFolder folder_;
};

TEST_F(Folder, ShowsDoneFailedMissingAndDamaged) {
  save_plan(path(), {study, "here", {run_of(1), run_of(2), run_of(3)}});
  save_record(path(), result_of(run_of(1)));
  save_record(path(), failure_of(run_of(2)));
  write_file(record_path(path(), run_of(3), false), "{");
  EXPECT_THAT(states(), testing::ElementsAre("tabu done", "tabu failed", "tabu missing"));
  EXPECT_EQ(load_results(path()).damaged.at(0).path, "records/" + run_of(3).id + ".json");
  EXPECT_FALSE(is_done(path(), run_of(3)));
}

TEST_F(Folder, AFailureCopiedInDoesNotHideAResult) {
  save_record(path(), result_of(run_of(1)));
  save_record(path(), failure_of(run_of(1)));
  EXPECT_THAT(states(), testing::ElementsAre("tabu done"));
}

TEST_F(Folder, AnEditedExperimentReplacesItsPlanAndKeepsOldResultsApart) {
  save_plan(path(), {study, "here", {run_of(1), run_of(2), run_of(3)}});
  save_record(path(), result_of(run_of(1)));
  save_record(path(), failure_of(run_of(2)));
  save_plan(path(), {study, "here", {run_of(1, "6"), run_of(2, "6")}});
  EXPECT_THAT(states(), testing::ElementsAre("tabu missing", "tabu missing", "tabu #2 done"));
}

TEST_F(Folder, PlansFromDifferentPlacesAddUp) {
  save_plan(path(), {study, "here", {run_of(1), run_of(2)}});
  save_plan(path(), {study, "there", {run_of(2), run_of(3)}});
  EXPECT_EQ(states().size(), 3U);
}

}  // namespace
}  // namespace hopt
