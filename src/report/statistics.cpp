#include "report/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace hopt::report {
namespace {

/// Ranks are doubled, so that the mean rank of tied values is whole.
struct SignedRanks {
  std::vector<int> doubled{};
  long positive_sum = 0;
  bool tied = false;
};

SignedRanks rank_nonzero(std::span<const double> differences) {
  std::vector<double> values(differences.begin(), differences.end());
  std::erase(values, 0.0);
  std::sort(values.begin(), values.end(),
            [](double a, double b) { return std::abs(a) < std::abs(b); });
  SignedRanks ranks;
  for (int first = 0, last = 0; first < std::ssize(values); first = last) {
    while (last < std::ssize(values) && std::abs(values[last]) == std::abs(values[first])) ++last;
    ranks.tied = ranks.tied || last - first > 1;
    for (int index = first; index < last; ++index) {
      ranks.doubled.push_back(first + last + 1);
      if (values[index] > 0) ranks.positive_sum += ranks.doubled.back();
    }
  }
  return ranks;
}

/// From the distribution of the rank sum over all choices of signs.
double exact_p_value(const SignedRanks& ranks) {
  const long total = std::accumulate(ranks.doubled.begin(), ranks.doubled.end(), 0L);
  const long tail = std::min(ranks.positive_sum, total - ranks.positive_sum);
  std::vector<double> ways(tail + 1);
  ways[0] = 1;
  for (const int rank : ranks.doubled) {
    for (long sum = tail; sum >= rank; --sum) ways[sum] += ways[sum - rank];
  }
  const double in_tail = std::accumulate(ways.begin(), ways.end(), 0.0);
  return std::min(1.0, std::ldexp(2 * in_tail, -static_cast<int>(ranks.doubled.size())));
}

double normal_p_value(const SignedRanks& ranks) {
  double expected = 0;
  double variance = 0;
  for (const double rank : ranks.doubled) {
    expected += rank / 2;
    variance += rank * rank / 4;
  }
  const double distance = std::abs(static_cast<double>(ranks.positive_sum) - expected);
  return std::erfc(distance / std::sqrt(2 * variance));
}

}  // namespace

std::optional<double> mean(std::span<const double> sample) {
  if (sample.empty()) return std::nullopt;
  return std::accumulate(sample.begin(), sample.end(), 0.0) / static_cast<double>(sample.size());
}

std::optional<double> median(std::vector<double> sample) {
  if (sample.empty()) return std::nullopt;
  std::sort(sample.begin(), sample.end());
  return (sample[(sample.size() - 1) / 2] + sample[sample.size() / 2]) / 2;
}

std::optional<double> standard_deviation(std::span<const double> sample) {
  if (sample.size() < 2) return std::nullopt;
  const double centre = mean(sample).value_or(0);
  double squares = 0;
  for (const double value : sample) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / static_cast<double>(sample.size() - 1));
}

std::optional<double> confidence_half_width(std::span<const double> sample) {
  const auto deviation = standard_deviation(sample);
  if (!deviation) return std::nullopt;
  const auto size = static_cast<double>(sample.size());
  return quantile(boost::math::students_t(size - 1), 0.975) * *deviation / std::sqrt(size);
}

double wilcoxon_p_value(std::span<const double> differences) {
  const SignedRanks ranks = rank_nonzero(differences);
  if (ranks.doubled.empty()) return 1;
  const bool ties_or_zeros = ranks.tied || ranks.doubled.size() < differences.size();
  const std::size_t largest_exact = ties_or_zeros ? 13 : 50;
  return differences.size() <= largest_exact ? exact_p_value(ranks) : normal_p_value(ranks);
}

std::vector<double> holm_adjusted(std::span<const double> p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return p_values[a] < p_values[b]; });
  std::vector<double> adjusted(p_values.size());
  auto remaining = static_cast<double>(order.size());
  double highest = 0;
  for (const std::size_t index : order) {
    highest = std::max(highest, std::min(1.0, remaining-- * p_values[index]));
    adjusted[index] = highest;
  }
  return adjusted;
}

}  // namespace hopt::report
