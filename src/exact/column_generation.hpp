// Raises the bound of one node by column generation, with smoothed prices held in a moving box.
#pragma once

#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "exact/node_master.hpp"
#include "exact/pricing_team.hpp"
#include "exact/proof.hpp"

namespace hopt {

struct ExactCounters {
  std::int64_t nodes = 0;
  std::int64_t heuristic_rounds = 0;
  std::int64_t exact_rounds = 0;
  std::int64_t time_indexed_rounds = 0;
  std::int64_t routes = 0;
  std::int64_t cuts = 0;
  std::int64_t fixed = 0;
  std::int64_t subtrees = 0;
  Cost root_bound = 0;

  void add(const ExactCounters& other) {
    using Own = ExactCounters;
    for (const auto count : {&Own::nodes, &Own::heuristic_rounds, &Own::exact_rounds, &Own::routes,
                             &Own::cuts, &Own::fixed})
      this->*count += other.*count;
  }
};

/// What all nodes of a tree share.
struct TreeContext {
  const ExactSetup& setup;
  const ExactPricer& pricer;
  const SimpleBound& simple;
  PricingTeam& team;
  Proof proof{pricer, setup, simple};
  StopCheck should_stop{};
  Stopwatch clock{};
  ExactCounters counters{};
  Cost bound_elsewhere = infeasible;  ///< The least bound of the nodes other than the current one.
};

/// All that a node hands on to its children.
struct NodeState {
  Relaxation relaxation{};
  std::vector<Route> routes{};
  Duals centre{};  ///< The best prices so far.
  /// No schedule of the node that beats the best costs less. It is the cost of the least makespan
  /// plus a bound on all other costs, so it rises in step with the least makespan.
  Cost bound = 0;
  /// The gap at which assignments were last probed, here or further up.
  double probed_slack = std::numeric_limits<double>::infinity();

  auto fields() { return std::tie(relaxation, routes, centre, bound, probed_slack); }
};

class ColumnGeneration {
 public:
  enum class End { converged, pruned, stopped, out_of_memory, imprecise };

  /// Takes the node's routes into the master.
  ColumnGeneration(TreeContext& context, NodeState& node);

  /// Moves the centre near the best prices by heuristic pricing, but keeps it where no loop pays.
  /// A job that stays on one line can have any high price, and exact pricing would repeat it.
  End warm_up();
  /// After End::converged, the master holds a solution free of the box.
  End converge() { return converge(PricingMode::exact); }
  /// From now on it converges in full, not just nearly. Returns whether that is new.
  bool become_thorough() { return !std::exchange(is_thorough_, true); }
  /// Solves the master again, with prices at most `width` of their size from the centre.
  bool solve_master(double width);

  /// Of the box, when it last converged.
  [[nodiscard]] double width() const { return width_; }
  /// Why solve_master() returned false.
  [[nodiscard]] End failure() const;

  [[nodiscard]] NodeMaster& master() { return master_; }
  /// The best bound of the last converge(), if it is above 0.
  [[nodiscard]] const std::optional<Lagrangian>& best() const { return best_; }
  /// Of the last round of exact pricing.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Round {
    std::optional<End> end{};
    bool grew = false;      ///< The neighbourhoods did.
    bool progress = false;  ///< The master or the neighbourhoods changed.
    bool overshot = false;  ///< The Lagrangian falls towards the LP's prices.
  };

  End converge(PricingMode mode);
  std::optional<End> price_at_centre(PricingMode mode);
  Round find_routes(PricingMode mode);
  Round price_at(const Duals& point, PricingMode mode);
  [[nodiscard]] bool rises_towards_lp(const Duals& point,
                                      const std::vector<PricingResult>& results) const;
  bool grow_memory(const std::vector<PricingResult>& results);
  bool take_routes(std::vector<PricingResult>& results);
  [[nodiscard]] bool is_held_by_box() const;
  [[nodiscard]] bool is_within(double share) const;
  [[nodiscard]] bool is_close_enough(PricingMode mode) const;
  [[nodiscard]] bool is_time_for_a_bound() const;

  TreeContext* context_;
  NodeState* node_;
  NodeMaster master_;
  double centre_value_ = 0;
  std::vector<double> highest_;  ///< The top of the box.
  std::vector<double> caps_;     ///< On the top of the box, while warming up.
  double width_ = 0;
  bool is_thorough_ = false;
  int heuristic_streak_ = 0;
  double smoothing_;
  std::optional<Lagrangian> best_;
  std::int64_t work_ = 0;
};

}  // namespace hopt
