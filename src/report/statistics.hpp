// The statistics of a report; docs/reports.md defines each one.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace hopt::report {

/// No value for an empty sample.
std::optional<double> mean(std::span<const double> sample);
std::optional<double> median(std::vector<double> sample);
/// With n - 1 in the denominator. No value below two observations.
std::optional<double> standard_deviation(std::span<const double> sample);
/// Half the width of Student's 95% interval for the mean. No value below two observations.
std::optional<double> confidence_half_width(std::span<const double> sample);

/// The two-sided p-value of Wilcoxon's signed-rank test, as scipy.stats.wilcoxon gives it with its
/// defaults. It is 1 when every difference is zero.
double wilcoxon_p_value(std::span<const double> differences);
/// Holm's step-down adjustment of a family of p-values, in their order.
std::vector<double> holm_adjusted(std::span<const double> p_values);

}  // namespace hopt::report
