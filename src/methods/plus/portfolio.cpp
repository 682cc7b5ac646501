#include "methods/plus/portfolio.hpp"

#include <algorithm>

namespace hopt {
namespace {

using Role = Task::Role;

constexpr std::size_t elite_size = 4;
const double refining_share = 0.4;
// A schedule found later than this would have no time to be refined.
const double last_exploration = 0.85;
const double success_memory = 0.85;

}  // namespace

double Portfolio::weight(const Entry& entry) const {
  if (entry.task.role == Role::refine) return entry.task.floor + entry.success;
  double places = 0;
  for (const Score& score : entry.best_scores) {
    std::size_t better = 0;
    for (const Entry& other : entries_) {
      better += std::lower_bound(other.best_scores.begin(), other.best_scores.end(), score) -
                other.best_scores.begin();
    }
    places += better < elite_size ? 1.0 / static_cast<double>((1 + better) * (1 + better)) : 0;
  }
  return entry.task.floor + std::min(places, 1.0);
}

Role Portfolio::next_role() const {
  double refined = 0;
  for (const Entry& entry : entries_) {
    if (entry.task.role == Role::explore && entry.best_scores.empty()) return Role::explore;
    refined += entry.task.role == Role::refine ? entry.spent : 0;
  }
  const double used = pace_->used();
  return used > last_exploration || refined < refining_share * used ? Role::refine : Role::explore;
}

void Portfolio::perform_next() {
  const Role role = next_role();
  Entry& entry =
      *std::min_element(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
        return std::tuple(a.task.role != role, a.debt) < std::tuple(b.task.role != role, b.debt);
      });
  const double began = pace_->used();
  const Score before = run_->best().score();
  const Score reached = entry.task.perform();
  const double spent = std::max(pace_->used() - began, 1e-9);

  entry.spent += spent;
  if (role == Role::explore) {
    entry.best_scores.insert(
        std::upper_bound(entry.best_scores.begin(), entry.best_scores.end(), reached), reached);
    entry.best_scores.resize(std::min(entry.best_scores.size(), elite_size));
  } else {
    entry.success = success_memory * entry.success + (reached < before ? 1 - success_memory : 0);
  }
  entry.debt += spent / weight(entry);
}

std::vector<std::pair<std::string, double>> Portfolio::shares() const {
  std::vector<std::pair<std::string, double>> shares;
  shares.reserve(entries_.size());
  for (const Entry& entry : entries_) shares.emplace_back(entry.task.name, entry.spent);
  return shares;
}

}  // namespace hopt
