#include "methods/plus/portfolio.hpp"

#include <algorithm>
#include <cmath>

namespace hopt {
namespace {

using Role = Task::Role;

// As shares of a round.
constexpr double refining_share = 0.35;
constexpr double least_refining_share = 0.07;  // When it does not pay.
constexpr double last_exploration = 0.94;      // A later schedule could not be refined any more.
// As a share of the budget.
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

double Portfolio::wanted_refining() const {
  double success = 0;
  for (const Entry& entry : entries_) {
    if (entry.task.role == Role::refine && entry.spent > 0) success += entry.success;
  }
  return std::lerp(least_refining_share, refining_share,
                   std::min(success / weight_of_a_success, 1.0));
}

void Portfolio::begin_round() {
  round_began_ = pace_->used();
  round_share_ = pace_->left();
  refined_ = 0;
}

Role Portfolio::next_role() const {
  const double used = pace_->used() - round_began_;
  const bool is_untried = std::any_of(entries_.begin(), entries_.end(), [](const Entry& entry) {
    return entry.task.role == Role::explore && entry.best_scores.empty() &&
           entry.task.is_possible();
  });
  const bool behind = !is_untried && refined_ < refining_share * (used - success_memory);
  return used > last_exploration * round_share_ || behind ? Role::refine : Role::explore;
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
  pace_->count(1);  // No task is free, or it could keep its turn for ever.
  const double spent = pace_->used() - began;

  entry.spent += spent;
  if (entry.task.role == Role::explore) {
    std::vector<Score>& scores = entry.best_scores;
    scores.insert(std::upper_bound(scores.begin(), scores.end(), reached), reached);
    scores.resize(std::min(scores.size(), scores_kept));
    // A new best schedule gives the refiners a new chance.
    if (reached < before) {
      for (Entry& each : entries_) each.success = std::max(each.success, weight_of_a_success);
    }
    for (Entry& each : entries_) {
      if (each.task.role == Role::explore && each.spent > 0) each.debt = each.spent / weight(each);
    }
  } else {
    refined_ += spent * refining_share / wanted_refining();
    entry.success *= std::exp(-spent / success_memory);
    entry.success += reached < before ? weight_of_a_success : 0;
    entry.debt += spent / weight(entry);
  }
}

void Portfolio::report(std::map<std::string, double>& counters) const {
  for (const Entry& entry : entries_) {
    counters[entry.task.name + "_share"] = entry.spent;
    if (entry.best_scores.empty() || !entry.best_scores.front().complete()) continue;
    counters[entry.task.name + "_best"] = static_cast<double>(entry.best_scores.front().cost);
  }
}

}  // namespace hopt
