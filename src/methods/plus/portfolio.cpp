#include "methods/plus/portfolio.hpp"

#include <algorithm>
#include <cmath>

namespace hopt {
namespace {

using Role = Task::Role;

// All as shares of the budget.
constexpr double refining_share = 0.35;
constexpr double last_exploration = 0.88;  // A later schedule could not be refined any more.
constexpr double success_memory = 0.03;

constexpr std::size_t scores_kept = 4;
constexpr double weight_of_a_success = 0.3;

}  // namespace

double Portfolio::weight(const Entry& entry) const {
  if (entry.task.role == Role::refine) return entry.task.floor + entry.success;
  const Entry* leader = &entry;
  for (const Entry& other : entries_) {
    if (!other.best_scores.empty() && other.best_scores.front() < leader->best_scores.front())
      leader = &other;
  }
  if (leader == &entry) return 1;
  const bool keeps_up = entry.best_scores.front() <= leader->best_scores.back();
  return keeps_up ? weight_of_a_success : entry.task.floor;
}

Role Portfolio::next_role() const {
  double refined = 0;
  for (const Entry& entry : entries_) {
    if (entry.task.role == Role::refine) refined += entry.spent;
  }
  const double used = pace_->used();
  const bool behind = refined < refining_share * (used - success_memory);
  return used > last_exploration || behind ? Role::refine : Role::explore;
}

void Portfolio::perform_next() {
  const Role role = next_role();
  const auto rank = [&](const Entry& each) {
    return std::tuple(!each.task.is_possible(), each.task.role != role, each.debt);
  };
  Entry& entry =
      *std::min_element(entries_.begin(), entries_.end(),
                        [&](const Entry& a, const Entry& b) { return rank(a) < rank(b); });
  const double began = pace_->used();
  const Score before = run_->best().score();
  const Score reached = entry.task.perform();
  // A task that spends nothing must not keep its turn for ever.
  const double spent = std::max(pace_->used() - began, 1e-4);

  entry.spent += spent;
  if (entry.task.role == Role::explore) {
    std::vector<Score>& scores = entry.best_scores;
    scores.insert(std::upper_bound(scores.begin(), scores.end(), reached), reached);
    scores.resize(std::min(scores.size(), scores_kept));
  } else {
    entry.success *= std::exp(-spent / success_memory);
    entry.success += reached < before ? weight_of_a_success : 0;
  }
  entry.debt += spent / weight(entry);
}

void Portfolio::report(std::map<std::string, double>& counters) const {
  for (const Entry& entry : entries_) {
    counters[entry.task.name + "_share"] = entry.spent;
    if (entry.best_scores.empty() || !entry.best_scores.front().complete()) continue;
    counters[entry.task.name + "_best"] = static_cast<double>(entry.best_scores.front().cost);
  }
}

}  // namespace hopt
