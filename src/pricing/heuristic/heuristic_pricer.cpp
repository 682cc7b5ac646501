#include "pricing/heuristic/heuristic_pricer.hpp"

namespace hopt {
namespace {

constexpr int donors_drawn = 5;
// That a donor is sought on another line, which must be of the same kind.
constexpr double foreign_chance = 0.3;
// The sought jobs get about half of the draws, unless they are very few.
constexpr std::ptrdiff_t most_repeats = 60;

}  // namespace

HeuristicPricer::HeuristicPricer(const Problem& problem)
    : problem_(&problem), subsequences_(problem), memories_(problem.line_count()) {
  for (int line = 0; line < problem.line_count(); ++line) lines_.emplace_back(problem, line);
}

void HeuristicPricer::start_from(int line, std::span<const int> jobs) {
  dropped_.clear();
  lines_[line].assign(jobs, dropped_);
  memories_[line].remember(lines_[line]);
}

void HeuristicPricer::draw_donors(int line, std::span<const float> prizes, Random& random) {
  donors_.clear();
  for (int count = 0; count < donors_drawn; ++count) {
    const int other = random.below(problem_->line_count());
    const bool is_foreign =
        problem_->line(other).kind == problem_->line(line).kind && random.chance(foreign_chance);
    if (const Column* donor = memories_[is_foreign ? other : line].draw(prizes, random))
      donors_.push_back(donor);
  }
}

std::int64_t HeuristicPricer::improve(int line, std::span<const float> prizes, Random& random,
                                      std::span<const int> sought) {
  LineState& state = lines_[line];
  if (const Column* better =
          memories_[line].recall(prizes, net_cost(state.cost(), state.jobs(), prizes))) {
    state.assign(better->jobs, dropped_);
  }
  draw_donors(line, prizes, random);
  const std::span<const int> jobs = problem_->line(line).jobs;
  candidates_.assign(jobs.begin(), jobs.end());
  const auto repeats = std::min(std::ssize(jobs) / (std::ssize(sought) + 1), most_repeats);
  for (int count = 0; count < repeats; ++count)
    candidates_.insert(candidates_.end(), sought.begin(), sought.end());
  const std::span<const int> found =
      subsequences_.search(state, candidates_, prizes, donors_, random);
  const Cost cost = sequence_cost(*problem_, line, found);
  if (cost < infeasible &&
      net_cost(cost, found, prizes) <= net_cost(state.cost(), state.jobs(), prizes)) {
    start_from(line, found);
  }
  return subsequences_.work() + std::ssize(problem_->line(line).jobs) / 2;
}

}  // namespace hopt
