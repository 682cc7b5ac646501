// One line of a time-indexed relaxation: a shortest path over (family, cell of time) that may make
// any job any number of times, though not twice running, and earns its prize each time.
//
// No schedule of the line has a lower value up to the horizon. Time is the line's working time, a
// job's cell is that of its end, and durations and setups are rounded down to whole cells. So the
// schedule's jobs lie at least as far apart as a path needs, and a path may idle. A job pays the
// least that any end within its cell costs. Costs are rounded down, and prizes up. Waiting setups
// and jobs that may not pause only rule schedules out.
#pragma once

#include "exact/shortest_setups.hpp"
#include "pricing/exact/pricing_task.hpp"

namespace hopt {

class TimeIndexedLine {
 public:
  using Value = std::int32_t;  ///< A Price without its Resolution::dropped_bits.
  /// Stands for what is ruled out. To lower a cost to it is safe for a lower bound.
  static constexpr Value dearest = 1 << 29;
  /// Of all prizes, in magnitude. So no schedule falls below its negative.
  static constexpr Value largest_sum = 1 << 28;
  static constexpr int block = 8;  ///< The most cells that are worked on at once.

  struct Row;
  struct Arc {
    int cells = 0;
    Value cost = dearest;
    const Row* from = nullptr;
    Value least_cost = 0;  ///< Of this arc and those after it.
  };
  struct Member {
    int job = 0;
    int cells = 0;
    int first = 0;               ///< The first cell of the first block in which it can end.
    std::vector<Value> costs{};  ///< By cell from there.
  };
  /// The jobs of one family, with values by cell after a block of padding.
  struct Row {
    std::vector<Value> best{};    ///< Of the paths that have ended in one of them by then.
    std::vector<Value> holder{};  ///< The last job of that path, if there is an arc `within`.
    std::vector<Value> second{};  ///< Likewise, the least value with another last job.
    std::vector<Value> ready{};   ///< Of being set up by then, after another row.
    std::vector<Member> members{};
    std::vector<Arc> arcs{};  ///< From other rows, the shortest first.
    Arc within{};
    int first = dearest;  ///< No member starts before this cell, or ends after `last`.
    int last = 0;
    bool is_short = false;  ///< A member can start and end in one block.
  };

  TimeIndexedLine(const Problem& problem, const ShortestSetups& setups, int line,
                  const Resolution& resolution, Price scale);
  TimeIndexedLine(const TimeIndexedLine&) = delete;  // Its arcs point into it.

  /// A job that can follow another in no cell at all must have no prize above 0. The route has
  /// only its jobs, which steer prices and prove nothing.
  PricingResult price(const FixedPrices& prices);

 private:
  void add_arcs(const LineData& line, Row& row, Time before_origin) const;
  [[nodiscard]] Route best_route(std::span<const Value> prizes) const;
  [[nodiscard]] Value value_of(Cost cost) const;
  [[nodiscard]] int in_cells(Time length) const;

  Resolution resolution_;
  Price scale_;
  int cells_ = 0;
  std::vector<Row> rows_;   ///< The first stands for the start of the line.
  std::vector<Value> any_;  ///< The best of all rows.
};

}  // namespace hopt
