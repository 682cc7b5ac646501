// The expected values are those of SciPy 1.17: stats.wilcoxon(d), and stats.t.ppf with stats.sem.
#include "report/statistics.hpp"

#include <gmock/gmock.h>

namespace hopt::report {
namespace {

using Values = std::vector<double>;

/// 1, 2, -3, 4, 5, -6 and so on: no ties.
Values distinct(int first, int last) {
  Values values;
  for (int value = first; value <= last; ++value) values.push_back(value % 3 == 0 ? -value : value);
  return values;
}

Values with_ties(int count) {
  Values values(count);
  for (int index = 0; index < count; ++index) values[index] = index * 7 % 11 - 4;
  return values;
}

TEST(Wilcoxon, IsExactUpToFiftyPairs) {
  const Values darwin{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75};
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(darwin), 0.041259765625);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Values{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}), 0.001953125);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Values{4}), 1);
  EXPECT_NEAR(wilcoxon_p_value(distinct(1, 50)), 0.02616696817119646, 1e-14);
  EXPECT_NEAR(wilcoxon_p_value(distinct(1, 51)), 0.055852182035584695, 1e-14);
}

TEST(Wilcoxon, TakesTiesAndZeros) {
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Values{3, -1, 3, 0, 5, -3, 0, 2, 7, 1}), 0.1328125);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Values{1, -1}), 1);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(with_ties(13)), 0.45849609375);
  EXPECT_NEAR(wilcoxon_p_value(with_ties(14)), 0.4828996977801916, 1e-14);
  EXPECT_NEAR(wilcoxon_p_value(distinct(0, 19)), 0.19783306556714142, 1e-14);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Values(20, 0.0)), 1);
}

TEST(Holm, StepsDownAndKeepsTheOrder) {
  EXPECT_THAT(holm_adjusted(Values{0.01, 0.04, 0.03, 0.005}),
              testing::Pointwise(testing::DoubleEq(), Values{0.03, 0.06, 0.06, 0.02}));
  EXPECT_EQ(holm_adjusted(Values{0.9, 0.6}), (Values{1, 1}));
}

TEST(ConfidenceInterval, FollowsStudent) {
  const Values costs{17979, 17881, 17818, 17858, 17806, 17777};
  EXPECT_NEAR(standard_deviation(costs).value(), 71.96503780772066, 1e-9);
  EXPECT_NEAR(confidence_half_width(costs).value(), 75.52267550188404, 1e-9);
  EXPECT_NEAR(confidence_half_width(Values{1, 2}).value(), 6.353102368087347, 1e-9);
  EXPECT_FALSE(confidence_half_width(Values{5}));
}

}  // namespace
}  // namespace hopt::report
