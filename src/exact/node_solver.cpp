#include "exact/node_solver.hpp"

#include <algorithm>

#include "exact/cycles.hpp"
#include "exact/fixing.hpp"

namespace hopt {
namespace {

using NodeEnd = ColumnGeneration::End;

constexpr int first_neighbours = 4;
constexpr int most_neighbours = 24;
constexpr int cuts_per_round = 30;

/// When to give up strengthening: after so many rounds that each close less than a share of the
/// gap.
struct Patience {
  int poor_rounds;
  double least_share;
};
constexpr Patience at_the_root{3, 0.02};
constexpr Patience further_down{1, 0.1};

// Once a round of pricing takes this much work, branching is the better buy.
constexpr std::int64_t most_work_for_cuts = 50'000'000;
constexpr std::int64_t most_work_for_memory = 200'000'000;

class NodeSolver {
 public:
  NodeSolver(TreeContext& context, NodeState& node)
      : context_(context), node_(node), generation_(context, node), master_(generation_.master()) {}

  NodeOutcome solve(Brancher& brancher) {
    if (is_root() && !context_.pricer.grid()) {
      if (const NodeEnd end = warm_up(); end != NodeEnd::converged) return {end};
    }
    while (true) {
      if (const NodeEnd end = generation_.converge(); end != NodeEnd::converged) return {end};
      if (!makespan_comes_first(context_, node_, master_) && strengthen()) continue;
      master_.trim();
      if (!generation_.solve_master(std::max(generation_.width(), 1.0)))
        return {generation_.failure()};
      if (const auto branch = brancher.choose(context_, node_, generation_)) {
        fix();
        master_.remove_idle_cuts(node_.centre);
        node_.routes = master_.routes();
        return {NodeEnd::converged, *branch};
      }
      if (node_.bound >= context_.proof.cutoff()) return {NodeEnd::pruned};
      // All that is left to take apart is a loop that the solution uses in full, or a bound
      // that stopped just short of the solution's cost.
      if (!forbid_used_cycles(max_neighbours) && !generation_.become_thorough())
        return {NodeEnd::imprecise};
    }
  }

 private:
  [[nodiscard]] int jobs() const { return context_.pricer.problem().job_count(); }
  [[nodiscard]] bool is_root() const { return context_.counters.nodes == 1; }
  NodeEnd warm_up() {
    const NodeEnd end = generation_.warm_up();
    // Under weighted tardiness every time has its own labels, and memory multiplies them.
    const auto is_flat = [](const LineGroup& group) { return group.flat_costs_from != never; };
    if (std::ranges::all_of(context_.pricer.groups(), is_flat)) {
      node_.relaxation.neighbourhoods = first_neighbourhoods(
          context_.pricer.problem(), node_.centre.prizes, first_neighbours, context_.should_stop);
    }
    return end;
  }

  /// Returns whether the relaxation is now tighter than the master's solution.
  bool strengthen() {
    if (context_.pricer.grid()) return false;
    const double gain = master_.value() - last_value_;
    const double gap = static_cast<double>(context_.proof.cutoff()) - master_.value();
    last_value_ = master_.value();
    const Patience patience = is_root() ? at_the_root : further_down;
    if (gain < patience.least_share * std::max(gap, 1.0)) ++poor_rounds_;
    if (poor_rounds_ >= patience.poor_rounds) return false;
    if (generation_.work() > most_work_for_memory) return false;

    std::vector<SubsetRowCut> cuts;
    if (context_.setup.use_cuts && generation_.work() < most_work_for_cuts) {
      cuts = separate_cuts(master_.solution(), jobs(), cuts_per_round, context_.should_stop);
    }
    const bool grew = forbid_used_cycles(most_neighbours);
    if (!grew && cuts.empty()) return false;
    fix();
    master_.remove_idle_cuts(node_.centre);
    cuts.resize(std::min(cuts.size(), max_cuts - node_.relaxation.cuts.size()));
    for (SubsetRowCut& cut : cuts) {
      master_.add_cut(std::move(cut));
      node_.centre.penalties.push_back(0);
      ++context_.counters.cuts;
    }
    return grew || !cuts.empty();
  }

  bool forbid_used_cycles(int largest) {
    if (context_.pricer.grid()) return false;
    Neighbourhoods& neighbourhoods = node_.relaxation.neighbourhoods;
    bool grew = false;
    for (const UsedRoute& used : master_.solution()) {
      grew = forbid_cycles(*used.route, neighbourhoods, largest) || grew;
    }
    // Routes from before the neighbourhoods were set may break them too.
    const std::size_t routes = master_.routes().size();
    master_.remove_if([&](const Route& route) { return breaks_memory(route, neighbourhoods); });
    return grew || master_.routes().size() < routes;
  }

  /// Call it before the cuts change: the bound's prices refer to them.
  void fix() {
    const auto& bound = generation_.best();
    if (!bound || node_.bound >= context_.proof.cutoff()) return;
    fix_by_reduced_cost(context_, *bound, node_.relaxation.restrictions);
    const double slack = context_.proof.to_real(context_.proof.slack(*bound));
    const Cost of_makespan =
        context_.pricer.problem().makespan_weight() * node_.relaxation.restrictions.least_makespan;
    const double job_cost = static_cast<double>(context_.proof.cutoff() - of_makespan) / jobs();
    // Probing costs a round of pricing for each job, and finds little until the gap is small.
    if (!context_.pricer.grid() && slack < job_cost && slack < node_.probed_slack / 2) {
      node_.probed_slack = slack;
      fix_assignments(context_, *bound, master_.routes(), node_.relaxation);
    }
    master_.enforce_restrictions();
  }

  TreeContext& context_;
  NodeState& node_;
  ColumnGeneration generation_;
  NodeMaster& master_;
  double last_value_ = -std::numeric_limits<double>::infinity();
  int poor_rounds_ = 0;
};

}  // namespace

NodeOutcome solve_node(TreeContext& context, Brancher& brancher, NodeState& node) {
  node.relaxation.restrictions.greatest_makespan = greatest_useful_makespan(context, node);
  return NodeSolver(context, node).solve(brancher);
}

}  // namespace hopt
