#include "harness/own_cores.hpp"

#include <gtest/gtest.h>

#include <optional>

#include "parallel/placement.hpp"

namespace hopt {
namespace {

TEST(CoreLease, GivesEachCoreToOneHolderAtATime) {
  const std::vector<int> allowed = allowed_cores();
  std::optional<CoreLease> first(std::in_place, 1, allowed);
  if (first->cores().empty()) GTEST_SKIP() << "other runs hold all cores";
  const std::vector<int> taken = first->cores();
  EXPECT_TRUE(CoreLease(1, taken).cores().empty());
  EXPECT_TRUE(CoreLease(std::ssize(allowed), allowed).cores().empty());
  first.reset();
  EXPECT_EQ(CoreLease(1, taken).cores(), taken);
}

}  // namespace
}  // namespace hopt
