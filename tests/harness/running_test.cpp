#include <gmock/gmock.h>

#include <algorithm>

#include "fixtures/temporary_folder.hpp"
#include "harness/command_line.hpp"
#include "harness/queue.hpp"
#include "harness/recording.hpp"
#include "records/folder.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace hopt {
namespace {

using testing::ElementsAre;

TEST(CommandLine, AValueReachesTheProgramUnchanged) {
  for (const std::string value : {"plain", "", "it's $(a) `b` \"c\" \\ * {x}; #"}) {
    for (const auto& command :
         {std::vector<std::string>{"printf %s {x}"}, {"printf", "%s", "{x}"}}) {
      EXPECT_EQ(run_command({.arguments = fill_in(command, {{"x", value}})}).output, value);
    }
  }
}

TEST(CommandLine, OtherBracesAreLeftAlone) {
  EXPECT_THAT(fill_in({"${HOME}", "{{x}}", "{print $1}", "{}", "-{x}{x}"}, {{"x", "1"}}),
              ElementsAre("${HOME}", "{x}", "{print $1}", "{}", "-11"));
}

TEST(Thinning, KeepsTheCostAtMarksAndTheTimeToTarget) {
  std::vector<TracePoint> trace(10'000);
  for (int at = 0; at < std::ssize(trace); ++at) trace[at] = {at * 0.01, 20'000 - at};
  const std::vector<TracePoint> kept = thinned(trace, {77.775}, 12'345);
  EXPECT_LE(kept.size(), 124U);
  for (const Cost cost : {20'000, 20'000 - 7'777, 12'345, 10'001}) {
    EXPECT_EQ(std::ranges::count(kept, cost, &TracePoint::objective), 1) << cost;
  }
}

class Queue : public testing::Test {
 protected:
  Queue() {
    for (const int seconds : {1, 4, 2, 3}) {
      plan.runs.push_back({.id = std::to_string(seconds), .budget = {.value = 1.0 * seconds}});
    }
  }

  RunQueue queue_of(int taker, int takers) {
    return {plan, folder.path(), pending_runs(plan, folder.path()), taker, takers};
  }

  std::string finish_all(RunQueue queue) {
    std::string ids;
    while (const auto index = queue.next(false)) {
      ids += plan.runs[*index].id;
      save_record(folder.path(), {.run = plan.runs[*index]});
    }
    return ids;
  }

  TemporaryFolder folder;
  RunPlan plan;
};

TEST_F(Queue, ATakerDoesItsOwnLongestFirstAndThenHelpsWithWhatIsFree) {
  RunQueue slow = queue_of(0, 2);
  RunQueue fast = queue_of(1, 2);
  EXPECT_EQ(slow.next(false), 1U);
  EXPECT_EQ(finish_all(std::move(fast)), "312");
  EXPECT_EQ(slow.next(false), std::nullopt);
}

TEST_F(Queue, AnEarlierFailureIsTriedLastAndANewOneNotAgain) {
  save_record(folder.path(), {.run = plan.runs[1], .failure = "earlier"});
  RunQueue queue = queue_of(0, 1);
  save_record(folder.path(), {.run = plan.runs[2], .failure = "in another sweep"});
  EXPECT_EQ(finish_all(std::move(queue)), "314");
}

TEST_F(Queue, WithoutLocksEachTakerKeepsToItsOwn) {
  write_file(folder.path() / ".locks", "a file, so that no lock can be made under it");
  RunQueue second = queue_of(1, 2);
  EXPECT_EQ(finish_all(queue_of(0, 2)), "42");
  EXPECT_EQ(finish_all(std::move(second)), "31");
}

}  // namespace
}  // namespace hopt
