// The LP of one node: each job once, each group within its lines, and the cuts.
// Artificial columns hold the job prices in a box. That steadies them, and keeps the LP feasible.
// Nothing here is trusted as a bound: the LP only proposes prices.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "exact/cuts.hpp"
#include "hopt/solution.hpp"
#include "master/linear_program.hpp"
#include "pricing/exact/exact_pricer.hpp"

namespace hopt {

struct Duals {
  std::vector<double> prizes{};     ///< By job.
  std::vector<double> penalties{};  ///< By cut.

  auto fields() { return std::tie(prizes, penalties); }
};

class NodeMaster {
 public:
  /// Costs enter the LP less their jobs' `floors`, and divided by `unit`. The relaxation's cuts
  /// change only through this class.
  NodeMaster(const ExactPricer& pricer, Relaxation& relaxation, std::span<const Cost> floors,
             double unit);

  void add(Route route);
  /// Adds the route if it can improve the last solution.
  bool add_if_improving(Route route);
  void remove_if(const std::function<bool(const Route&)>& unwanted);
  /// Drops the routes and rejections that the restrictions no longer allow.
  void enforce_restrictions();
  /// Keeps the basic routes, and of the others those of least reduced cost. Needs a solution.
  void trim();
  /// The number of routes that trim() keeps.
  [[nodiscard]] int useful_size() const;
  void add_cut(SubsetRowCut cut);
  /// Drops the cuts for which `duals` has no use, from `duals` too.
  void remove_idle_cuts(Duals& duals);
  void set_box(const std::vector<double>& lowest, const std::vector<double>& highest);

  bool solve(const StopCheck& should_stop);
  /// The LP's value under tighter restrictions, with no new routes. Solve again afterwards.
  double value_under(const Restrictions& restrictions, const StopCheck& should_stop);

  [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
  [[nodiscard]] double unit() const { return unit_; }

  // These describe the last solution; all but two only until the LP changes.
  /// With the cost of the node's least makespan.
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] const Duals& duals() const { return duals_; }
  /// Whether the box keeps the job's price from rising, or from falling.
  [[nodiscard]] bool is_at_top_of_box(int job) const;
  [[nodiscard]] bool is_at_bottom_of_box(int job) const;
  [[nodiscard]] std::vector<UsedRoute> solution() const;
  /// The latest end of any route in the solution.
  [[nodiscard]] Time makespan() const;
  [[nodiscard]] double rejected(int job) const { return lp_.values()[rejection_column(job)]; }
  /// The solution as a schedule, if it is one.
  [[nodiscard]] std::optional<std::pair<Schedule, Cost>> schedule() const;

 private:
  [[nodiscard]] int rejection_column(int job) const { return 2 * jobs_ + job; }
  [[nodiscard]] int route_column(std::size_t route) const {
    return 3 * jobs_ + static_cast<int>(route);
  }
  [[nodiscard]] int cut_row(std::size_t cut) const {
    return jobs_ + pricer_->group_count() + static_cast<int>(cut);
  }
  [[nodiscard]] double lp_value() const;
  [[nodiscard]] double lp_cost(const Route& route) const;
  [[nodiscard]] std::vector<LinearProgram::Entry> entries(const Route& route) const;
  void remove_marked(const std::vector<bool>& marked);

  const ExactPricer* pricer_;
  Relaxation* relaxation_;
  std::span<const Cost> floors_;
  double unit_;
  int jobs_;
  LinearProgram lp_;
  std::vector<Route> routes_;
  std::vector<double> row_duals_;
  Duals duals_;
  double value_ = 0;
};

}  // namespace hopt
