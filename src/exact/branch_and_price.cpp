#include "exact/branch_and_price.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "exact/node_solver.hpp"
#include "exact/root_node.hpp"
#include "exact/simple_bounds.hpp"

namespace hopt {
namespace {

using End = ExactResult::End;

/// A child that waits. It shares its parent's packed state with its sibling.
struct OpenNode {
  Cost bound = 0;
  double estimate = 0;
  std::shared_ptr<const Bytes> parent{};
  Question question{};
  bool yes = false;

  bool operator<(const OpenNode& other) const {
    return std::pair(bound, estimate) < std::pair(other.bound, other.estimate);
  }
};

/// Best bound first, with a plunge now and then to reach schedules.
class Tree {
 public:
  explicit Tree(TreeContext& context) : context_(context) {}

  End search(const SimpleBound& simple) {
    std::optional<NodeState> node = make_root(context_, simple);
    for (; node; node = next_node()) {
      if (const auto end = expand(*node)) return *end;
      if (!open_.empty()) search_again_if_due();
    }
    if (unsettled_ < context_.proof.cutoff()) return End::precision;
    return context_.proof.has_schedule() ? End::optimal : End::no_schedule;
  }

 private:
  [[nodiscard]] Cost least_open_bound() const {
    return std::min(unsettled_, open_.empty() ? infeasible : open_.begin()->bound);
  }
  [[nodiscard]] std::int64_t memory_for_nodes() const { return context_.setup.memory_bytes / 2; }

  std::optional<End> expand(NodeState& node) {
    using NodeEnd = ColumnGeneration::End;
    ++context_.counters.nodes;
    context_.bound_elsewhere = least_open_bound();
    const NodeOutcome outcome = solve_node(context_, brancher_, node);
    if (context_.counters.nodes == 1) context_.counters.root_bound = context_.proof.lower_bound();
    if (outcome.end == NodeEnd::stopped) return End::stopped;
    if (outcome.end == NodeEnd::out_of_memory) return End::memory_limit;
    if (outcome.end == NodeEnd::imprecise) unsettled_ = std::min(unsettled_, node.bound);
    if (outcome.end == NodeEnd::converged) add_children(node, outcome.branch);
    context_.proof.raise_lower_bound(least_open_bound());
    if (bytes_ > memory_for_nodes()) return End::memory_limit;
    return std::nullopt;
  }

  /// Each search is as long as all before it, so few are needed.
  void search_again_if_due() {
    constexpr double tree_time_per_search_time = 4;
    constexpr double shortest_search = 0.1;
    if (!context_.setup.search_again || context_.should_stop()) return;
    const double seconds =
        std::max(context_.setup.seconds_searched + seconds_searched_, shortest_search);
    const double now = context_.clock.seconds();
    if (now - seconds_searched_ < tree_time_per_search_time * seconds) return;
    context_.team.send_searching(seconds);
    if (const auto cost = context_.setup.search_again(seconds)) context_.proof.note_cost(*cost);
    seconds_searched_ += context_.clock.seconds() - now;
  }

  void add_children(NodeState& node, const Branch& branch) {
    if (bytes_ > memory_for_nodes() / 2) node.routes.clear();  // They can be priced again.
    Bytes packed = pack(node);
    packed.shrink_to_fit();
    const auto parent = std::make_shared<const Bytes>(std::move(packed));
    bytes_ += std::ssize(*parent);
    const Cost rise = rise_of_bound_on_no(branch.question, context_.pricer.problem(),
                                          node.relaxation.restrictions);
    const auto no =
        open_.insert({node.bound + rise, branch.estimates[0], parent, branch.question, false});
    const auto yes = open_.insert({node.bound, branch.estimates[1], parent, branch.question, true});
    if (plunging_) plunge_into_ = *no < *yes ? no : yes;
  }

  std::optional<NodeState> next_node() {
    constexpr int nodes_per_plunged_node = 10;
    while (!open_.empty()) {
      if (!plunge_into_) {
        plunging_ = !context_.proof.has_schedule() ||
                    context_.counters.nodes > nodes_per_plunged_node * (plunged_ + 1);
      }
      if (plunging_) ++plunged_;
      const OpenNode open = std::move(open_.extract(plunge_into_.value_or(open_.begin())).value());
      plunge_into_.reset();
      if (open.parent.use_count() == 1) bytes_ -= std::ssize(*open.parent);
      if (open.bound >= context_.proof.cutoff()) continue;
      auto node = unpack<NodeState>(*open.parent);
      answer(open.question, open.yes, context_.pricer, node.relaxation.restrictions);
      node.bound = open.bound;
      return node;
    }
    return std::nullopt;
  }

  TreeContext& context_;
  Brancher brancher_;
  std::multiset<OpenNode> open_;
  std::int64_t bytes_ = 0;
  Cost unsettled_ = infeasible;  ///< The least bound of nodes that could not be closed or split.
  double seconds_searched_ = 0;
  bool plunging_ = false;
  std::int64_t plunged_ = 0;
  std::optional<std::multiset<OpenNode>::iterator> plunge_into_;
};

End search(TreeContext& context) {
  const Problem& problem = context.pricer.problem();
  const SimpleBound simple = simple_bound(problem);
  if (simple.impossible_job) return End::no_schedule;
  if (problem.job_count() == 0) {
    context.proof.offer({.lines = std::vector<std::vector<int>>(problem.line_count())}, 0);
  }
  context.proof.raise_lower_bound(simple.cost);
  if (simple.cost >= context.proof.cutoff()) return End::optimal;
  constexpr int copies_of_restrictions = 8;
  const auto restriction_bytes = std::int64_t{context.pricer.group_count()} * problem.job_count();
  if (copies_of_restrictions * restriction_bytes > context.setup.memory_bytes) {
    return End::memory_limit;
  }
  const End end = Tree(context).search(simple);
  if (context.proof.lower_bound() == context.proof.cutoff()) return End::optimal;
  if (end == End::optimal) context.proof.raise_lower_bound(context.proof.cutoff());
  return end;
}

std::map<std::string, double> by_name(const ExactCounters& counters) {
  return {{"nodes", counters.nodes},
          {"root_bound", counters.root_bound},
          {"heuristic_pricing_rounds", counters.heuristic_rounds},
          {"exact_pricing_rounds", counters.exact_rounds},
          {"routes_priced", counters.routes},
          {"cuts_added", counters.cuts},
          {"choices_fixed", counters.fixed}};
}

}  // namespace

ExactResult branch_and_price(Ranks& ranks, const Problem& problem, const ExactSetup& setup) {
  const ExactPricer pricer(problem, setup.memory_bytes / 2 / setup.threads);
  PricingTeam team(ranks, setup.threads, pricer, setup.should_stop);
  ExactResult result;
  if (ranks.is_root()) {
    TreeContext context{setup, pricer, team, Proof(pricer, setup)};
    const auto out_of_rounds = [&] {
      return context.counters.heuristic_rounds + context.counters.exact_rounds >= setup.max_rounds;
    };
    context.should_stop = [&] { return team.should_stop() || out_of_rounds(); };
    result.end = search(context);
    if (result.end == End::stopped && out_of_rounds()) result.end = End::round_limit;
    result.lower_bound = context.proof.lower_bound();
    result.counters = by_name(context.counters);
    team.dismiss();
  } else {
    team.serve(setup.search_again);
  }
  result.end = unpack<End>(ranks.broadcast(pack(result.end)));
  result.lower_bound = unpack<Cost>(ranks.broadcast(pack(result.lower_bound)));
  return result;
}

}  // namespace hopt
