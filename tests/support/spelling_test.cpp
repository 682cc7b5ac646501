#include "support/spelling.hpp"

#include <gtest/gtest.h>

namespace hopt {
namespace {

TEST(Spelling, OnlyCloseWordsAreSuggested) {
  const std::vector<std::string> known{"kernel", "trials", "time_limit", "L1"};
  for (const char* slip : {"trails", "trial", "Trials", "tria1s"})
    EXPECT_EQ(close_word(slip, known), "trials") << slip;
  for (const char* slip : {"time-limit", "timelimt", "time"})
    EXPECT_EQ(close_word(slip, known), "time_limit") << slip;
  for (const char* other : {"tenure", "threads", "L9", "t", ""})
    EXPECT_EQ(did_you_mean(other, known), "") << other;
  EXPECT_EQ(did_you_mean("kernal", known), "; did you mean \"kernel\"?");
  EXPECT_EQ(did_you_mean("kernel", {}), "");
}

}  // namespace
}  // namespace hopt
