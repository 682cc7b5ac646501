#include "cli/broadcast_instance.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace hopt {
namespace {

/// Durations or setup times in one message. Large instances travel in many, so that no rank holds
/// a second, packed copy.
constexpr std::size_t numbers_per_message = 250'000;

// Structured bindings stop compiling when a struct gains a field, so none can be left behind.

struct PackedJob : Job {
  auto fields() {
    auto& [a, b, c, d, e, f, g, h, i, j] = static_cast<Job&>(*this);
    return std::tie(a, b, c, d, e, f, g, h, i, j);
  }
};

struct PackedLine : Line {
  auto fields() {
    auto& [a, b, c, d, e] = static_cast<Line&>(*this);
    return std::tie(a, b, c, d, e);
  }
};

struct PackedUnits : Units {
  auto fields() {
    auto& [a, b, c, d] = static_cast<Units&>(*this);
    return std::tie(a, b, c, d);
  }
};

struct PackedCalendar : Calendar {
  auto fields() {
    auto& [a, b] = static_cast<Calendar&>(*this);
    return std::tie(a, b);
  }
};

template <class AsPacked, class T>
void broadcast_one(Ranks& ranks, T& value) {
  value = unpack<AsPacked>(ranks.broadcast(pack(AsPacked{value})));
}

template <class T>
void broadcast_size(Ranks& ranks, std::vector<T>& items) {
  items.resize(unpack<std::size_t>(ranks.broadcast(pack(items.size()))));
}

/// An item holds up to `numbers_each` numbers. All ranks must pass the same figure.
template <class AsPacked, class T>
void broadcast_all(Ranks& ranks, std::vector<T>& items, std::size_t numbers_each = 1) {
  broadcast_size(ranks, items);
  const std::size_t step = 1 + numbers_per_message / (1 + numbers_each);
  for (std::size_t first = 0; first < items.size(); first += step) {
    const std::size_t end = ranks.is_root() ? std::min(first + step, items.size()) : first;
    std::vector<AsPacked> batch;
    for (std::size_t index = first; index < end; ++index) batch.push_back({items[index]});
    const Bytes bytes = ranks.broadcast(pack(batch));
    if (ranks.is_root()) continue;
    batch = unpack<std::vector<AsPacked>>(bytes);
    std::move(batch.begin(), batch.end(), items.begin() + static_cast<std::ptrdiff_t>(first));
  }
}

}  // namespace

void broadcast_instance(Ranks& ranks, Instance& instance) {
  if (ranks.size() == 1) return;
  auto& [name, setup_weight, families, setup_tables, lines, jobs, units, makespan_weight,
         setups_wait_for_release, calendars] = instance;
  broadcast_one<std::string>(ranks, name);
  broadcast_one<Cost>(ranks, setup_weight);
  broadcast_all<std::string>(ranks, families);
  broadcast_size(ranks, setup_tables);
  for (auto& [table_name, times] : setup_tables) {
    broadcast_one<std::string>(ranks, table_name);
    broadcast_all<std::vector<std::optional<Time>>>(ranks, times, families.size());
  }
  broadcast_all<PackedLine>(ranks, lines);
  broadcast_all<PackedJob>(ranks, jobs, lines.size());
  broadcast_one<PackedUnits>(ranks, units);
  broadcast_one<Cost>(ranks, makespan_weight);
  broadcast_one<bool>(ranks, setups_wait_for_release);
  broadcast_all<PackedCalendar>(ranks, calendars);
}

}  // namespace hopt
