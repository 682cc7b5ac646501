// Multiplicative weights: a line's price rises while it gets more than its share of the work.
#include "search/line_prices.hpp"

#include <algorithm>

namespace hopt {
namespace {

constexpr int most_rounds = 200;
constexpr int fewest_rounds = 20;
/// In pairs of a job and a kind of line. A larger instance is judged by a sample of its jobs.
constexpr int most_fitting_work = 12'000'000;
/// The steps fall from this with the cube of the rounds that are left.
constexpr float first_step = 0.5F;
/// A line that cannot be filled would otherwise end up free.
constexpr float lowest_price = 0.1F;

/// Lines of one kind share a price.
struct Kind {
  int line = 0;
  float lines = 0;
  float available = 0;  ///< Summed over its lines.
  float price = 1;
  std::vector<float> durations{};  ///< Of the sampled jobs.
};

/// The work that each kind gets at the present prices.
std::vector<float> loads_of(const std::vector<Kind>& kinds) {
  const std::size_t jobs = kinds.front().durations.size();
  std::vector<float> least(jobs, static_cast<float>(never) * lowest_price / 2);
  std::vector<int> chosen(jobs, -1);
  for (int index = 0; index < std::ssize(kinds); ++index) {
    const float price = kinds[index].price;
    const float* durations = kinds[index].durations.data();
    for (std::size_t job = 0; job < jobs; ++job) {
      const float cost = price * durations[job];
      chosen[job] += (index - chosen[job]) & -static_cast<int>(cost < least[job]);
      least[job] = std::min(least[job], cost);
    }
  }
  std::vector<float> loads(kinds.size());
  for (std::size_t job = 0; job < jobs; ++job) {
    if (chosen[job] >= 0) loads[chosen[job]] += kinds[chosen[job]].durations[job];
  }
  return loads;
}

void move_prices(std::vector<Kind>& kinds, float jobs_per_sample, float step) {
  std::vector<float> ends = loads_of(kinds);
  float worth = 0;
  float lines = 0;
  float priced_lines = 0;
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    const Kind& kind = kinds[index];
    ends[index] = (ends[index] * jobs_per_sample + kind.available) / kind.lines;
    worth += kind.price * kind.lines * ends[index];
    lines += kind.lines;
    priced_lines += kind.price * kind.lines;
  }
  const float level = worth / priced_lines + 1;
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    const float excess = std::min(ends[index] / level - 1, 1.0F);
    float& price = kinds[index].price;
    price = std::max(price * (1 + step * excess) * lines / priced_lines, lowest_price);
  }
}

}  // namespace

std::vector<float> balancing_prices(const Problem& problem) {
  std::vector<Kind> kinds;
  std::vector<std::size_t> kind_of;
  for (int line = 0; line < problem.line_count(); ++line) {
    const LineData& data = problem.line(line);
    if (data.kind == line) kinds.push_back({line});
    Kind& kind =
        kinds[kind_of.emplace_back(data.kind == line ? kinds.size() - 1 : kind_of[data.kind])];
    ++kind.lines;
    kind.available += static_cast<float>(std::max<Time>(data.available - problem.time_origin(), 0));
  }
  std::vector<float> prices(problem.line_count(), 1);
  const std::int64_t pairs = std::ssize(kinds) * problem.job_count();
  if (kinds.size() < 2 || pairs == 0) return prices;

  const auto stride = static_cast<int>(1 + pairs * fewest_rounds / most_fitting_work);
  for (Kind& kind : kinds) {
    for (int job = 0; job < problem.job_count(); job += stride) {
      const Time setup = problem.longest_setup_into(problem.job(job).family) / 4;
      kind.durations.push_back(static_cast<float>(problem.duration(job, kind.line) + setup));
    }
  }
  const std::int64_t rounds =
      std::min<std::int64_t>(most_rounds, most_fitting_work / (pairs / stride));
  for (int round = 1; round <= rounds; ++round) {
    const float fading = static_cast<float>(rounds - round) / static_cast<float>(rounds);
    move_prices(kinds, static_cast<float>(stride),
                first_step * (0.005F + fading * fading * fading));
  }
  for (std::size_t line = 0; line < prices.size(); ++line)
    prices[line] = kinds[kind_of[line]].price;
  return prices;
}

}  // namespace hopt
