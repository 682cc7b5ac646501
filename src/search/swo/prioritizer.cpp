#include "search/swo/prioritizer.hpp"

#include <algorithm>
#include <numeric>

namespace hopt {
namespace {

// As shares of the sequence: how far a job of average blame moves, and the most that any does.
// A job must be blamed several times to get from the back to the front.
constexpr double average_step = 0.03;
constexpr double longest_step = 0.34;

}  // namespace

Prioritizer::Prioritizer(std::vector<int> sequence, Rule rule, double noise)
    : rule_(rule),
      noise_(noise),
      sequence_(std::move(sequence)),
      previous_(sequence_),
      keyed_positions_(sequence_.size()) {}

template <class KeyOf>
void Prioritizer::sort_by(const KeyOf& key_of) {
  sequence_.swap(previous_);
  for (int position = 0; position < std::ssize(previous_); ++position) {
    keyed_positions_[position] = {key_of(position, previous_[position]), position};
  }
  std::sort(keyed_positions_.begin(), keyed_positions_.end());
  std::transform(keyed_positions_.begin(), keyed_positions_.end(), sequence_.begin(),
                 [&](const auto& keyed) { return previous_[keyed.second]; });
}

void Prioritizer::scatter(double spread, Random& random) {
  const double reach = spread * static_cast<double>(sequence_.size());
  sort_by([&](int position, int) { return position + random.uniform(-reach, reach); });
}

void Prioritizer::prioritize(std::span<const double> blame, Random& random) {
  const auto length = static_cast<double>(sequence_.size());
  const double total = std::accumulate(blame.begin(), blame.end(), 0.0);
  if (rule_ == Rule::sort) {
    sort_by([&](int, int job) { return -blame[job]; });
  } else if (total > 0) {
    const double step_per_blame = average_step * length * length / total;
    const double longest = std::max(longest_step * length, 1.5);
    sort_by([&](int position, int job) {
      return position - std::min(step_per_blame * blame[job], longest);
    });
  }
  if (noise_ > 0) scatter(noise_, random);
}

void Prioritizer::restart(std::span<const int> sequence, double spread, Random& random) {
  sequence_.assign(sequence.begin(), sequence.end());
  scatter(spread, random);
}

}  // namespace hopt
