// One group of lines at given prices, as the graph that labelling walks. Arcs that no cheapest
// schedule of the line needs are left out, or closed from the time on at which they stop paying.
//
// Why one cheapest schedule uses open arcs only: of the cheapest, take those with the fewest jobs,
// and of these the one with the fewest pairs out of the order of last_departure_in_order(). A
// closed arc in it would allow a removal or a swap that contradicts this choice. Neither makes the
// line end later, so the greatest makespan holds too. An arc only ever closes from some time on, so
// an earlier label can follow every arc that a later one can.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "pricing/exact/line_groups.hpp"
#include "pricing/exact/pricing_task.hpp"
#include "pricing/exact/successions.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// One bit for each cut.
using CutSet = std::array<std::uint64_t, max_cuts / 64>;

struct PricingInput {
  const Problem& problem;
  const Detours& detours;
  const LineGroup& lines;
  int group;
  const Relaxation& relaxation;
  const FixedPrices& prices;
  std::int64_t memory_bytes;
  const StopCheck& should_stop;
};

class LineNetwork {
 public:
  struct Arc {
    Time latest_departure = 0;  ///< Only under plain timing is every earlier one in time.
    Time setup = 0;
    Price cost = 0;  ///< LineRules::arc_cost() less the prize.
    int to = 0;
  };
  /// A vertex that remembers some job, and the bit that it uses for it.
  struct Holder {
    int vertex = 0;
    int bit = 0;
  };
  struct Vertex {
    int job = -1;
    int family = 0;
    Time earliest_end = 0;
    Time latest_end = never;
    Time latest_arrival = -never;  ///< No arc leads here from a job that ends later.
    Price best_entry = 0;          ///< The least cost of an arc that leads here, if negative.
    bool may_be_last = true;
    CutSet member_of{};
    CutSet remembered_by{};
    std::vector<Arc> arcs{};  ///< By falling latest departure.
    std::vector<int> neighbours{};
    std::vector<Holder> holders{};
  };

  explicit LineNetwork(const PricingInput& input);

  /// False if time or memory ran out before all arcs were there.
  [[nodiscard]] bool is_complete() const { return complete_; }
  [[nodiscard]] std::int64_t arc_count() const { return arc_count_; }
  [[nodiscard]] std::int64_t bytes() const { return arc_count_ * std::int64_t{sizeof(Arc)}; }
  /// The jobs' vertices, then the start of the line.
  [[nodiscard]] const std::vector<Vertex>& vertices() const { return vertices_; }
  [[nodiscard]] int start() const { return static_cast<int>(vertices_.size()) - 1; }
  /// No schedule of the line has a lower value.
  [[nodiscard]] Price floor() const { return floor_; }
  /// A completion bound: no jobs after `time`, each taken once, add less than this.
  [[nodiscard]] Price completion_bound(Time time) const;

  [[nodiscard]] Price penalty(const CutSet& cuts) const {
    Price sum = 0;
    for (std::size_t word = 0; word < cuts.size(); ++word) {
      for (std::uint64_t bits = cuts[word]; bits != 0; bits &= bits - 1) {
        sum += input_->prices.penalties[word * 64 + std::countr_zero(bits)];
      }
    }
    return sum;
  }

 private:
  void add_vertices();
  void add_memory();
  void add_arcs(int from, const Successions& successions);
  [[nodiscard]] Time last_paying_end(const Vertex& from, const Vertex& to) const;
  [[nodiscard]] Time last_departure_in_order(const Vertex& from, const Vertex& to) const;

  const PricingInput* input_;
  LineRules rules_;
  std::vector<Vertex> vertices_;
  std::vector<int> vertex_of_;  ///< By job; -1 if it is not here.
  std::int64_t arc_count_ = 0;
  Price floor_ = 0;
  bool complete_ = false;
};

}  // namespace hopt
