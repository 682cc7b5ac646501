#include "pricing/heuristic/heuristic_pricer.hpp"

#include <algorithm>

namespace hopt {
namespace {

// Prices circle around their optimum, so a line's best schedule is often one that it had before.
constexpr int remembered_per_line = 12;

float net_cost(Cost cost, std::span<const int> jobs, std::span<const float> prizes) {
  auto net = static_cast<float>(cost);
  for (const int job : jobs) net -= prizes[job];
  return net;
}

}  // namespace

HeuristicPricer::HeuristicPricer(const Problem& problem)
    : problem_(&problem), subsequences_(problem), memory_(problem.line_count()) {
  for (int line = 0; line < problem.line_count(); ++line) lines_.emplace_back(problem, line);
}

void HeuristicPricer::start_from(int line, std::span<const int> jobs) {
  dropped_.clear();
  lines_[line].assign(jobs, dropped_);
  remember(line);
}

void HeuristicPricer::recall(int line, std::span<const float> prizes) {
  float least = net_cost(lines_[line].cost(), lines_[line].jobs(), prizes);
  Remembered* best = nullptr;
  for (Remembered& each : memory_[line]) {
    const float net = net_cost(each.column.cost, each.column.jobs, prizes);
    if (net >= least) continue;
    least = net;
    best = &each;
  }
  if (best == nullptr) return;
  best->last_used = calls_;
  lines_[line].assign(best->column.jobs, dropped_);
}

void HeuristicPricer::remember(int line) {
  const LineState& state = lines_[line];
  const std::uint64_t key = column_key(line, state.jobs());
  std::vector<Remembered>& memory = memory_[line];
  auto place = std::find_if(memory.begin(), memory.end(),
                            [&](const Remembered& each) { return each.key == key; });
  if (place == memory.end()) {
    place = std::ssize(memory) < remembered_per_line
                ? memory.emplace(place)
                : std::min_element(memory.begin(), memory.end(), [](const auto& a, const auto& b) {
                    return a.last_used < b.last_used;
                  });
    place->key = key;
    place->column.cost = infeasible;
  }
  place->last_used = calls_;
  if (state.cost() >= place->column.cost) return;
  place->column.cost = state.cost();
  place->column.jobs = state.jobs();
}

std::int64_t HeuristicPricer::improve(int line, std::span<const float> prizes, Random& random) {
  ++calls_;
  recall(line, prizes);
  const LineState& state = lines_[line];
  const std::span<const int> found = subsequences_.search(state, prizes, random);
  const Cost cost = sequence_cost(*problem_, line, found);
  if (cost < infeasible &&
      net_cost(cost, found, prizes) <= net_cost(state.cost(), state.jobs(), prizes)) {
    start_from(line, found);
  }
  return subsequences_.work() + std::ssize(problem_->line(line).jobs) / 2;
}

}  // namespace hopt
