#include "master/column_pool.hpp"

#include <gmock/gmock.h>

#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

TEST(ColumnPool, KeepsTheCheapestOrderOfEachLineAndJobSet) {
  const Problem problem(fixtures::random_instance(1, 5, 2));
  ColumnPool pool(problem, 100);
  pool.add({0, 30, {1, 2, 3}}, 0);
  pool.add({0, 20, {3, 1, 2}}, 0);
  pool.add({0, 25, {2, 3, 1}}, 0);
  pool.add({1, 40, {1, 2, 3}}, 0);
  pool.add({0, 10, {1, 2}}, 0);
  ASSERT_EQ(pool.size(), 3);
  EXPECT_EQ(pool.columns()[0].cost, 20);
  EXPECT_THAT(pool.columns()[0].jobs, testing::ElementsAre(3, 1, 2));
}

TEST(ColumnPool, StaysWithinItsCapacityAndKeepsTheBestRated) {
  const Problem problem(fixtures::random_instance(1, 5, 2));
  ColumnPool pool(problem, 100);
  for (int job = 0; job < 5000; ++job) {
    pool.add({0, 1, {job}}, job * 7919 % 5000);
    ASSERT_LE(pool.size(), 100);
  }
  EXPECT_EQ(
      std::ranges::count_if(pool.entries(), [](const auto& each) { return each.rating < 50; }), 50);
}

}  // namespace
}  // namespace hopt
