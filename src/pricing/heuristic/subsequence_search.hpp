// A very large neighbourhood for pricing one line. Jobs get slots in time, and dynamic programming
// picks the subsequence of the slots that has the least cost less prizes. Greedy insertion rarely
// finds these packings. Each slot keeps a front of partial schedules that end with it: the best one
// for each of a few times around the slot's own.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "pricing/heuristic/front_extension.hpp"
#include "pricing/heuristic/slots.hpp"

namespace hopt {

class SubsequenceSearch {
 public:
  explicit SubsequenceSearch(const Problem& problem) : problem_(&problem), slots_(problem) {}

  /// The order found, valid until the next call. It is timed in floats: cost it again.
  std::span<const int> search(const LineState& line, std::span<const int> candidates,
                              std::span<const float> prizes, std::span<const Column* const> donors,
                              Random& random);
  /// Of the last search.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  [[nodiscard]] std::pair<float, int> best_ending(const LineState& line, int index,
                                                  int family) const;
  void start_front(const LineState& line, std::size_t slot_count);
  std::span<const FrontArc> arcs_into(const LineState& line, std::span<const Slot> slots, int index,
                                      const FrontJob& job, float prize);
  void store_front(int index, const Slot& slot, const Front& front, float prize);

  const Problem* problem_;
  Slots slots_;
  // A row for each slot: empty labels, its front, then copies of the front's last label. So an arc
  // can read the front shifted either way.
  std::vector<float> values_;
  std::vector<float> ends_;
  std::vector<std::int32_t> visited_;
  std::vector<std::int32_t> parents_;
  std::vector<float> first_edges_;  ///< By slot.
  std::vector<FrontArc> arcs_;
  std::vector<int> order_;
  float longest_setup_ = 0;
  float time_price_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace hopt
