#include "methods/plus/round.hpp"

#include <iterator>

namespace hopt {
namespace {

/// Appends, sorts, and keeps the first of those with the same key.
template <class Item, class Order, class Key>
void unite(std::vector<Item>& items, std::vector<Item>& more, Order order, Key key) {
  std::move(more.begin(), more.end(), std::back_inserter(items));
  std::stable_sort(items.begin(), items.end(),
                   [&](const Item& a, const Item& b) { return order(a) < order(b); });
  const auto same = [&](const Item& a, const Item& b) { return a.*key == b.*key; };
  items.erase(std::unique(items.begin(), items.end(), same), items.end());
}

}  // namespace

void RoundReport::add(RoundReport other) {
  if (best.loses_to(other.best.draft.score, other.best.worker)) best = std::move(other.best);
  unite(
      patches, other.patches, [](const Patch& patch) { return std::pair(patch.part, -patch.gain); },
      &Patch::part);
  unite(
      prices, other.prices, [](const JobPrice& each) { return each.job; }, &JobPrice::job);
  sum_of_logs += other.sum_of_logs;
  parts_annealed += other.parts_annealed;
  for (int engine = 0; engine < engine_count; ++engine) {
    payoffs[engine].gain += other.payoffs[engine].gain;
    payoffs[engine].share += other.payoffs[engine].share;
  }
}

}  // namespace hopt
