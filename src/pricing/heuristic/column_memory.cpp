#include "pricing/heuristic/column_memory.hpp"

#include <algorithm>

namespace hopt {
namespace {

constexpr int most_remembered = 60;
constexpr int drawn_together = 4;

}  // namespace

float net_cost(Cost cost, std::span<const int> jobs, std::span<const float> prizes) {
  auto net = static_cast<float>(cost);
  for (const int job : jobs) net -= prizes[job];
  return net;
}

void ColumnMemory::remember(const LineState& line) {
  const std::uint64_t key = column_key(line.line(), line.jobs());
  auto place = std::find_if(entries_.begin(), entries_.end(),
                            [&](const Entry& each) { return each.key == key; });
  if (place == entries_.end()) {
    const auto is_staler = [](const Entry& a, const Entry& b) { return a.last_used < b.last_used; };
    place = std::ssize(entries_) < most_remembered
                ? entries_.emplace(place)
                : std::min_element(entries_.begin(), entries_.end(), is_staler);
    place->key = key;
    place->column.cost = infeasible;
  }
  place->last_used = ++uses_;
  if (line.cost() >= place->column.cost) return;
  place->column.cost = line.cost();
  place->column.jobs = line.jobs();
}

const Column* ColumnMemory::recall(std::span<const float> prizes, float limit) {
  Entry* best = nullptr;
  for (Entry& each : entries_) {
    const float net = net_cost(each.column.cost, each.column.jobs, prizes);
    if (net >= limit) continue;
    limit = net;
    best = &each;
  }
  if (best == nullptr) return nullptr;
  best->last_used = ++uses_;
  return &best->column;
}

const Column* ColumnMemory::draw(std::span<const float> prizes, Random& random) const {
  const Column* best = nullptr;
  float least = 0;
  for (int count = 0; count < drawn_together && !entries_.empty(); ++count) {
    const Column& column = random.pick(entries_).column;
    const float net = net_cost(column.cost, column.jobs, prizes);
    if (best != nullptr && net >= least) continue;
    best = &column;
    least = net;
  }
  return best;
}

}  // namespace hopt
