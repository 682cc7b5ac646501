#include "search/price_level.hpp"

#include <gtest/gtest.h>

namespace hopt {
namespace {

TEST(PriceLevel, FindsADistantLevelHoweverSlightTheSlopeAndStaysThere) {
  for (const float wanted : {0.3F, 3.0F}) {
    PriceLevel level(0.02F);
    float price = 1;
    for (int round = 0; round < 150; ++round) price *= level.growth(1e-6F * (wanted - price));
    EXPECT_NEAR(price / wanted, 1, 0.001);
  }
}

}  // namespace
}  // namespace hopt
