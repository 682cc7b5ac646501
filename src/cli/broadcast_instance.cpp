#include "cli/broadcast_instance.hpp"

#include <tuple>
#include <vector>

namespace hopt {
namespace {

// Structured bindings stop compiling when a struct gains a field, so none can be left behind.

struct PackedJob : Job {
  auto fields() {
    auto& [a, b, c, d, e, f, g, h, i] = static_cast<Job&>(*this);
    return std::tie(a, b, c, d, e, f, g, h, i);
  }
};

template <class FourFields>
struct Packed : FourFields {
  auto fields() {
    auto& [a, b, c, d] = static_cast<FourFields&>(*this);
    return std::tie(a, b, c, d);
  }
};

struct PackedTable : SetupTable {
  auto fields() {
    auto& [a, b] = static_cast<SetupTable&>(*this);
    return std::tie(a, b);
  }
};

template <class AsPacked, class T>
void broadcast_one(Ranks& ranks, T& value) {
  value = unpack<AsPacked>(ranks.broadcast(pack(AsPacked{value})));
}

template <class AsPacked, class T>
void broadcast_all(Ranks& ranks, std::vector<T>& items) {
  std::vector<AsPacked> packed;
  packed.reserve(items.size());
  for (T& item : items) packed.push_back({std::move(item)});
  const Bytes bytes = ranks.broadcast(pack(packed));
  if (!ranks.is_root()) packed = unpack<std::vector<AsPacked>>(bytes);
  items.assign(std::make_move_iterator(packed.begin()), std::make_move_iterator(packed.end()));
}

}  // namespace

void broadcast_instance(Ranks& ranks, Instance& instance) {
  if (ranks.size() == 1) return;
  auto& [name, setup_weight, families, setup_tables, lines, jobs, units] = instance;
  broadcast_one<std::string>(ranks, name);
  broadcast_one<Cost>(ranks, setup_weight);
  broadcast_all<std::string>(ranks, families);
  broadcast_all<PackedTable>(ranks, setup_tables);
  broadcast_all<Packed<Line>>(ranks, lines);
  broadcast_all<PackedJob>(ranks, jobs);
  broadcast_one<Packed<Units>>(ranks, units);
}

}  // namespace hopt
