#include "exact/branch_and_price.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "exact/node_solver.hpp"
#include "exact/root_node.hpp"
#include "exact/time_indexed_bound.hpp"

namespace hopt {
namespace {

using End = ExactResult::End;

constexpr int nodes_per_plunged_node = 10;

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

/// Some open nodes for one worker to search for a while, and what is left of them afterwards.
struct Subtree {
  struct Node {
    Cost bound = 0;
    double estimate = 0;
    Bytes parent{};
    Question question{};
    bool yes = false;

    auto fields() { return std::tie(bound, estimate, parent, question, yes); }
  };

  std::vector<Node> nodes{};
  double seconds = 0;
  Cost bound_elsewhere = 0;
  std::optional<Cost> best_cost{};
  ExactCounters counters{};
  Schedule found{};  ///< If the worker lowered `best_cost`.
  Cost unsettled = infeasible;
  std::optional<End> end{};  ///< If it cannot go on.

  auto fields() {
    return std::tie(nodes, seconds, bound_elsewhere, best_cost, counters, found.lines,
                    found.rejected, unsettled, end);
  }
};

/// Best bound first, with a plunge now and then to reach schedules.
class Tree {
 public:
  Tree(TreeContext& context, Brancher& brancher) : context_(context), brancher_(brancher) {}

  End search() {
    NodeState root = make_root(context_);
    raise_time_indexed_bound(context_, root);
    if (!context_.setup.use_tree || root.bound >= context_.proof.cutoff()) return End::stopped;
    if (const auto end = expand(root)) return *end;
    while (!open_.empty()) {
      search_again_if_due();
      if (const auto end = has_nodes_to_share() ? share_nodes() : expand_next()) return *end;
    }
    if (unsettled_ < context_.proof.cutoff()) return End::precision;
    return context_.proof.has_schedule() ? End::optimal : End::no_schedule;
  }

  /// As a worker: at least one node, and more while there is time.
  void search(Subtree& part) {
    const double until = context_.clock.seconds() + part.seconds;
    plunged_ = context_.counters.nodes / nodes_per_plunged_node;
    bound_elsewhere_ = part.bound_elsewhere;
    take_nodes(part);
    do {
      part.end = expand_next();
    } while (!part.end && !open_.empty() && context_.clock.seconds() < until);
    while (!open_.empty()) give_node(part);
    part.unsettled = unsettled_;
  }

 private:
  [[nodiscard]] Cost least_open_bound() const {
    return std::min(
        {bound_elsewhere_, unsettled_, open_.empty() ? infeasible : open_.begin()->bound});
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

  OpenNode extract(std::multiset<OpenNode>::iterator place) {
    OpenNode open = std::move(open_.extract(place).value());
    plunge_into_.reset();
    if (open.parent.use_count() == 1) bytes_ -= std::ssize(*open.parent);
    return open;
  }

  std::optional<End> expand_next() {
    if (!plunge_into_) {
      plunging_ = !context_.proof.has_schedule() ||
                  context_.counters.nodes > nodes_per_plunged_node * (plunged_ + 1);
    }
    if (plunging_) ++plunged_;
    const OpenNode open = extract(plunge_into_.value_or(open_.begin()));
    if (open.bound >= context_.proof.cutoff()) return std::nullopt;
    auto node = unpack<NodeState>(*open.parent);
    answer(open.question, open.yes, context_.pricer, node.relaxation.restrictions);
    node.bound = open.bound;
    return expand(node);
  }

  void give_node(Subtree& part) {
    const auto [bound, estimate, parent, question, yes] = extract(open_.begin());
    if (bound < context_.proof.cutoff())
      part.nodes.push_back({bound, estimate, *parent, question, yes});
  }

  void take_nodes(Subtree& part) {
    for (auto& [bound, estimate, parent, question, yes] : std::exchange(part.nodes, {})) {
      bytes_ += std::ssize(parent);
      open_.insert(
          {bound, estimate, std::make_shared<const Bytes>(std::move(parent)), question, yes});
    }
  }

  /// Once nodes occupy more workers than lines do. Counted runs must repeat, so they never share.
  [[nodiscard]] bool has_nodes_to_share() const {
    const auto busy = std::min<std::int64_t>(std::ssize(open_), context_.team.workers());
    return !context_.setup.counts_rounds() && context_.proof.has_schedule() && busy > 1 &&
           (busy == context_.team.workers() || busy > context_.pricer.group_count());
  }

  /// Deals out the best nodes. The bound is raised only once all are back, so it is true however
  /// late an answer is, and if none comes.
  std::optional<End> share_nodes() {
    constexpr double share_of_time = 0.05;
    const double now = context_.clock.seconds();
    Proof& proof = context_.proof;
    const double seconds =
        std::min(share_of_time * now, (context_.setup.expected_seconds - now) / 2);
    std::vector<Subtree> parts(
        std::min<std::size_t>(open_.size(), context_.team.workers()),
        {{}, seconds, proof.lower_bound(), proof.cutoff(), {context_.counters.nodes}});
    for (std::size_t dealt = 0; !open_.empty() && dealt < nodes_last_shared_ + 2 * parts.size();
         ++dealt)
      give_node(parts[dealt % parts.size()]);
    std::vector<PricingOrder> orders;
    for (const Subtree& part : parts) {
      if (!part.nodes.empty())
        orders.push_back({.group = static_cast<int>(orders.size()), .subtree = pack(part)});
    }
    const std::vector<Bytes> answers = context_.team.search_subtrees(orders);
    if (context_.should_stop()) return End::stopped;
    const std::int64_t before = context_.counters.nodes;
    std::optional<End> end;
    for (const Bytes& bytes : answers) {
      auto part = unpack<Subtree>(bytes);
      proof.offer(part.found, part.best_cost.value_or(infeasible));
      take_nodes(part);
      unsettled_ = std::min(unsettled_, part.unsettled);
      part.counters.nodes -= before;
      context_.counters.add(part.counters);
      if (part.end) end = part.end;
    }
    context_.counters.subtrees += std::ssize(answers);
    nodes_last_shared_ = context_.counters.nodes - before;
    if (end) return end;  // The node that it was at is lost, so the bound must stay.
    proof.raise_lower_bound(least_open_bound());
    return bytes_ > memory_for_nodes() ? std::optional(End::memory_limit) : std::nullopt;
  }

  TreeContext& context_;
  Brancher& brancher_;
  std::multiset<OpenNode> open_;
  std::int64_t bytes_ = 0;
  Cost unsettled_ = infeasible;  ///< The least bound of nodes that could not be closed or split.
  Cost bound_elsewhere_ = infeasible;  ///< In a subtree.
  std::size_t nodes_last_shared_ = 0;
  double seconds_searched_ = 0;
  bool plunging_ = false;
  std::int64_t plunged_ = 0;
  std::optional<std::multiset<OpenNode>::iterator> plunge_into_;
};

/// On any thread of any rank.
Bytes search_subtree(const Bytes& bytes, const ExactPricer& pricer, const SimpleBound& simple,
                     Brancher& brancher, ExactSetup setup) {
  auto part = unpack<Subtree>(bytes);
  setup.start_cost = part.best_cost;
  setup.on_schedule = [&](const Schedule& schedule, Cost cost) {
    part.found = schedule;
    part.best_cost = cost;
  };
  Ranks alone = Ranks::alone();
  PricingTeam team(alone, 1, pricer, setup.should_stop);
  TreeContext context{setup, pricer, simple, team};
  context.should_stop = [&] { return team.should_stop(); };
  context.counters = part.counters;
  context.proof.raise_lower_bound(part.bound_elsewhere);
  Tree(context, brancher).search(part);
  part.counters = context.counters;
  return pack(part);
}

End search(TreeContext& context, Brancher& brancher) {
  const Problem& problem = context.pricer.problem();
  const SimpleBound& simple = context.simple;
  if (simple.impossible_job) return End::no_schedule;
  if (problem.job_count() == 0) {
    context.proof.offer({.lines = std::vector<std::vector<int>>(problem.line_count())}, 0);
  }
  context.proof.raise_lower_bound(simple.cost);
  if (context.proof.lower_bound() == context.proof.cutoff()) return End::optimal;
  constexpr int copies_of_restrictions = 8;
  const auto restriction_bytes = std::int64_t{context.pricer.group_count()} * problem.job_count();
  if (copies_of_restrictions * restriction_bytes > context.setup.memory_bytes) {
    return End::memory_limit;
  }
  const End end = Tree(context, brancher).search();
  if (context.proof.lower_bound() == context.proof.cutoff()) return End::optimal;
  if (end == End::optimal) context.proof.raise_lower_bound(context.proof.cutoff());
  return end;
}

std::map<std::string, double> by_name(const ExactCounters& counters) {
  return {{"nodes", counters.nodes},
          {"root_bound", counters.root_bound},
          {"heuristic_pricing_rounds", counters.heuristic_rounds},
          {"exact_pricing_rounds", counters.exact_rounds},
          {"subtrees_shared", counters.subtrees},
          {"time_indexed_rounds", counters.time_indexed_rounds},
          {"routes_priced", counters.routes},
          {"cuts_added", counters.cuts},
          {"choices_fixed", counters.fixed}};
}

}  // namespace

ExactResult branch_and_price(Ranks& ranks, const Problem& problem, const ExactSetup& setup) {
  const ExactPricer pricer(problem, setup.memory_bytes / 2 / setup.threads);
  const SimpleBound simple = simple_bound(problem);
  std::vector<Brancher> branchers(ranks.size() * setup.threads);
  PricingTeam team(ranks, setup.threads, pricer, setup.should_stop,
                   [&](const PricingOrder& order, const StopCheck& stop) {
                     return search_subtree(order.subtree, pricer, simple, branchers[order.group],
                                           {.memory_bytes = setup.memory_bytes / setup.threads,
                                            .use_cuts = setup.use_cuts,
                                            .should_stop = stop});
                   });
  ExactResult result;
  if (ranks.is_root()) {
    TreeContext context{setup, pricer, simple, team};
    const auto out_of_rounds = [&] {
      return context.counters.heuristic_rounds + context.counters.exact_rounds >= setup.max_rounds;
    };
    context.should_stop = [&] { return team.should_stop() || out_of_rounds(); };
    result.end = search(context, branchers.front());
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
