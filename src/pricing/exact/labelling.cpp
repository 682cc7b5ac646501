#include "pricing/exact/labelling.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <queue>

#include "search/line_state.hpp"

namespace hopt {
namespace {

constexpr Price unreached = Price{1} << 62;
constexpr Price overflow_guard = -(Price{1} << 61);
constexpr std::size_t routes_wanted = 12;
/// Labels within one part in this many of the best route's value still make useful columns.
constexpr Price near_best = 8;
/// In the time that it takes to look at one arc for a label.
constexpr std::int64_t work_to_settle = 20;
constexpr std::int64_t work_to_make_an_arc = 10;

/// All that tells two labels of one vertex apart, besides time. With earliness, a label stands for
/// one linear piece of its route's cost, as a function of the time by which the route must end.
struct State {
  Price cost = 0;            ///< From `cheapest_from` on.
  std::uint64_t memory = 0;  ///< By position in the vertex's neighbours.
  CutSet half_paid{};        ///< Cuts with one member visited and still remembered.
  Time cheapest_from = 0;
  Price slope = 0;  ///< For each unit before that, back to the label's time.

  [[nodiscard]] Price cost_by(Time time) const {
    return cost + slope * std::max<Time>(cheapest_from - time, 0);
  }
};

struct Label {
  State state{};
  Time time = 0;
  int vertex = 0;
  int parent = -1;
};

struct Waiting {
  Time time;
  Price cost;
  int slot;

  bool operator<(const Waiting& other) const {
    return time != other.time ? time > other.time : cost > other.cost;
  }
};

/// Whether some job can be put off for ever at a flat cost.
bool can_loop(const PricingInput& input) {
  return input.lines.flat_costs_from != never &&
         std::ranges::any_of(input.problem.line(input.lines.line()).jobs,
                             [&](int job) { return input.problem.job(job).deadline == never; });
}

class Labelling {
 public:
  Labelling(const PricingInput& input, const LineNetwork& network, PricingMode mode)
      : input_(input),
        network_(network),
        rules_(input.problem.rules(input.lines.line())),
        vertices_(network.vertices()),
        exact_(mode == PricingMode::exact),
        may_idle_(input.problem.has_earliness()),
        elementary_(!exact_ && can_loop(input)),
        fronts_(vertices_.size()),
        targets_(vertices_.size()),
        best_at_(vertices_.size(), -1) {
    for (int index = 0; index < network.start(); ++index) {
      const LineNetwork::Vertex& vertex = vertices_[index];
      targets_[index] = {
          .earliest_end = vertex.earliest_end, .latest_end = vertex.latest_end, .job = vertex.job};
    }
    make_buckets();
  }

  PricingResult run() {
    constexpr std::int64_t work_between_checks = 100'000;
    settled_.push_back({.time = origin(), .vertex = network_.start()});
    extend(0);
    for (std::int64_t next_check = 0; !queue_.empty() && loops_.size() < routes_wanted;) {
      if (result_.work >= next_check) {
        next_check = result_.work + work_between_checks;
        result_.out_of_memory = bytes() > input_.memory_bytes;
        if (result_.out_of_memory || input_.should_stop()) break;
      }
      const int slot = queue_.top().slot;
      queue_.pop();
      free_slots_.push_back(slot);
      if (settle(waiting_[slot])) extend(static_cast<int>(settled_.size()) - 1);
    }
    const bool searched_all = queue_.empty() && loops_.empty() && !overflowed_;
    result_.least = searched_all || !exact_ ? std::max(best_, network_.floor()) : network_.floor();
    collect_routes();
    return std::move(result_);
  }

 private:
  /// What the innermost loop needs to know of a vertex.
  struct Target {
    Time earliest_end = 0;
    Time latest_end = never;
    Price ceiling = unreached;  ///< A settled label dominates all that cost this much.
    std::uint64_t memory = 0;   ///< What the label being extended would remember here.
    int job = 0;
    int blocked_for = -1;  ///< The last label that could not come here again.
  };

  [[nodiscard]] Time origin() const { return vertices_.back().earliest_end; }
  [[nodiscard]] int bucket(Time elapsed) const {
    return static_cast<int>(std::min<Time>(elapsed >> shift_, buckets_ - 1));
  }

  /// Its vectors may hold twice what they use, and three times while they grow.
  [[nodiscard]] std::int64_t bytes() const {
    const std::size_t own = (settled_.size() + waiting_.size()) * sizeof(Label) +
                            3 * waiting_.size() * (sizeof(Waiting) + sizeof(int)) +
                            2 * front_size_ * sizeof(State) + ceilings_.size() * sizeof(Price);
    return network_.bytes() + static_cast<std::int64_t>(own);
  }

  void make_buckets() {
    constexpr int fewest = 8;
    constexpr int most = 256;
    Time last = origin();
    for (const auto& vertex : vertices_) last = std::max(last, vertex.latest_arrival);
    last = std::min(last, input_.lines.flat_costs_from);
    const int wanted = std::clamp(2 * network_.start(), fewest, most);
    while ((last - origin()) >> shift_ >= wanted) ++shift_;
    buckets_ = static_cast<int>((last - origin()) >> shift_) + 2;
    ceilings_.assign(vertices_.size() * buckets_, unreached);
    for (Time index = 0; index < buckets_; ++index) {
      completion_.push_back(network_.completion_bound(origin() + (index << shift_)));
    }
  }

  /// For labels of one vertex, of which `one` is no later than `time`, the other's. Timing is
  /// monotone, and either lateness never falls with time or the line may idle. So all that can
  /// follow `other` can follow `one`, at no more than the penalties of the cuts that only `one` has
  /// half paid. That holds under all rules. The cost of `one` is convex and never rises, so it is
  /// enough to compare them at both ends of the other's piece.
  [[nodiscard]] bool dominates(const State& one, const State& other, Time time) const {
    if (one.cost > other.cost || (one.memory & ~other.memory) != 0) return false;
    CutSet exposed{};
    for (std::size_t word = 0; word < exposed.size(); ++word) {
      exposed[word] = one.half_paid[word] & ~other.half_paid[word];
    }
    const Price penalty = network_.penalty(exposed);
    if (one.cheapest_from <= time) return one.cost + penalty <= other.cost;
    return one.cost_by(time) + penalty <= other.cost_by(time) &&
           one.cost_by(std::max(time, other.cheapest_from)) + penalty <= other.cost;
  }

  /// Settled labels are no later than any still to come.
  bool is_dominated(const Label& label) {
    for (const State& settled : fronts_[label.vertex]) {
      if (settled.cost > label.state.cost) break;
      ++result_.work;
      if (dominates(settled, label.state, label.time)) return true;
    }
    return false;
  }

  /// The cost from which this label dominates every later one, or `unreached`.
  [[nodiscard]] Price ceiling_of(const Label& label) const {
    const State& state = label.state;
    if (!exact_) return state.cost;
    return state.memory == 0 ? state.cost_by(label.time) + network_.penalty(state.half_paid)
                             : unreached;
  }

  bool settle(Label label) {
    result_.work += work_to_settle;
    Target& target = targets_[label.vertex];
    if (label.state.cost >= target.ceiling) return false;
    if (exact_ && !join_front(label)) return false;
    target.ceiling = std::min(target.ceiling, ceiling_of(label));
    settled_.push_back(label);
    if (label.state.cost < overflow_guard) overflowed_ = true;
    if (overflowed_ || (!elementary_ && closes_loop())) return false;
    int& best_here = best_at_[label.vertex];
    if (vertices_[label.vertex].may_be_last &&
        label.state.cost < (best_here < 0 ? 0 : settled_[best_here].state.cost)) {
      best_here = static_cast<int>(settled_.size()) - 1;
      best_ = std::min(best_, label.state.cost);
    }
    return true;
  }

  bool join_front(Label& label) {
    // Jobs that are out of reach by now make no difference, remembered or not.
    std::uint64_t expired = 0;
    const std::vector<int>& neighbours = vertices_[label.vertex].neighbours;
    for (std::size_t bit = 0; bit < neighbours.size(); ++bit) {
      if (vertices_[neighbours[bit]].latest_arrival < label.time) expired |= 1ULL << bit;
    }
    label.state.memory |= expired;
    if (is_dominated(label)) return false;
    label.state.memory &= ~expired;
    std::vector<State>& front = fronts_[label.vertex];
    result_.work += std::ssize(front);
    front_size_ -= std::erase_if(
        front, [&](const State& old) { return dominates(label.state, old, label.time); });
    front.insert(std::ranges::upper_bound(front, label.state.cost, {}, &State::cost), label.state);
    ++front_size_;
    return true;
  }

  [[nodiscard]] Time lead(int from, int to) const {
    return rules_.setup(vertices_[from].family, vertices_[to].family) +
           rules_.durations[vertices_[to].job];
  }

  /// Whether the newest label has come round to its job twice, at a gain, while time did not
  /// matter. It could go on like that without end, so the master gets the loop instead.
  bool closes_loop() {
    const Label& label = settled_.back();
    const Time since = std::min(label.time, input_.lines.flat_costs_from);
    int last_visit = -1;
    for (int at = label.parent, next = label.vertex; at > 0; at = settled_[at].parent) {
      const int vertex = settled_[at].vertex;
      if (settled_[at].time < since && !(may_idle_ && lead(vertex, next) == 0)) break;
      next = vertex;
      if (vertex != label.vertex) continue;
      if (last_visit < 0) {
        if (settled_[at].state.cost <= label.state.cost) return false;
        last_visit = at;
        continue;
      }
      Route loop = route_between(last_visit, static_cast<int>(settled_.size()) - 1);
      if (std::ranges::count(loops_, loop) == 0) {
        loops_.push_back(std::move(loop));
      }
      return true;
    }
    return false;
  }

  template <class Visit>
  void for_each_remembered(const Label& label, const Visit& visit) const {
    visit(label.vertex);
    for (std::uint64_t bits = label.state.memory; bits != 0; bits &= bits - 1) {
      visit(vertices_[label.vertex].neighbours[std::countr_zero(bits)]);
    }
  }

  void extend(int index) {
    const Label label = settled_[index];
    if (elementary_) {
      for (int at = index; at > 0; at = settled_[at].parent) {
        targets_[settled_[at].vertex].blocked_for = index;
      }
      follow_arcs(label, index);
      return;
    }
    for_each_remembered(label, [&](int vertex) {
      targets_[vertex].blocked_for = index;
      if (vertices_[vertex].latest_arrival < label.time) return;
      for (const auto& [holder, bit] : vertices_[vertex].holders) {
        targets_[holder].memory |= 1ULL << bit;
      }
    });
    follow_arcs(label, index);
    for_each_remembered(label, [&](int vertex) {
      for (const auto& holder : vertices_[vertex].holders) targets_[holder.vertex].memory = 0;
    });
  }

  void follow_arcs(const Label& label, int index) {
    rules_.is_plain ? follow_arcs<Timing::plain>(label, index)
                    : follow_arcs<Timing::unknown>(label, index);
  }

  template <Timing Known>
  void follow_arcs(const Label& label, int index) {
    for (const LineNetwork::Arc& arc : vertices_[label.vertex].arcs) {
      if (arc.latest_departure < label.time) break;
      ++result_.work;
      const Target& target = targets_[arc.to];
      Price cost = label.state.cost + arc.cost;
      if (cost >= target.ceiling || target.blocked_for == index) continue;
      const Time end = rules_.step_after_setup<Known>(label.time, arc.setup, target.job).end;
      if (end > target.latest_end) continue;
      assert(end >= target.earliest_end && end >= label.time);
      if (may_idle_) {
        offer_pieces(label, index, arc, end);
        continue;
      }
      cost += rules_.jobs[target.job].lateness_cost(end) * input_.prices.scale;
      if (cost >= target.ceiling) continue;
      if (cost >= ceilings_[arc.to * buckets_ + bucket(end - target.earliest_end)]) continue;
      offer({{cost, target.memory, label.state.half_paid, end}, end, arc.to, index});
    }
  }

  /// The job may end at any time from `end` on. Its cost and the label's add up to a function that
  /// is linear between the due date and the end of the label's piece. Only its start and its
  /// falling pieces count, as the line may idle.
  void offer_pieces(const Label& label, int index, const LineNetwork::Arc& arc, Time end) {
    const Target& target = targets_[arc.to];
    const JobData& job = rules_.jobs[target.job];
    const Time lag = lead(label.vertex, arc.to);
    const Time bend = label.state.cheapest_from + lag;
    const auto cost_at = [&](Time time) {
      return label.state.cost_by(time - lag) + arc.cost +
             (job.earliness_cost(time) + job.lateness_cost(time)) * input_.prices.scale;
    };
    // All prizes together could not make up for more.
    Price limit = std::min(target.ceiling, input_.prices.scale - network_.floor());
    for (Time from = end; from <= target.latest_end;) {
      const Time to = std::min(
          {from < bend ? bend : never, from <= job.due ? job.due : never, target.latest_end});
      const Price slope = to > from ? std::max<Price>(cost_at(from) - cost_at(from + 1), 0) : 0;
      const Time cheapest = slope > 0 ? to : from;
      if (const Price cost = cost_at(cheapest); cost < limit) {
        const Time first = slope > 0 ? std::max(from, to - (limit - cost) / slope) : from;
        offer(
            {{cost, target.memory, label.state.half_paid, cheapest, slope}, first, arc.to, index});
        limit = cost;
      }
      from = to + 1;
    }
  }

  void offer(Label label) {
    State& state = label.state;
    const LineNetwork::Vertex& vertex = vertices_[label.vertex];
    CutSet due{};
    for (std::size_t word = 0; word < due.size(); ++word) {
      state.half_paid[word] &= vertex.remembered_by[word];
      due[word] = state.half_paid[word] & vertex.member_of[word];
      state.half_paid[word] ^= vertex.member_of[word];
    }
    state.cost += network_.penalty(due);
    if (state.cost + completion_[bucket(label.time - origin())] >= best_ - best_ / near_best)
      return;
    if (is_dominated(label)) return;
    lower_ceilings(label);
    if (free_slots_.empty()) {
      free_slots_.push_back(static_cast<int>(waiting_.size()));
      waiting_.emplace_back();
    }
    waiting_[free_slots_.back()] = label;
    queue_.push({label.time, state.cost, free_slots_.back()});
    free_slots_.pop_back();
  }

  /// Lets a label dominate while it still waits. Buckets further off can wait until it settles.
  void lower_ceilings(const Label& label) {
    constexpr Time reach = 16;
    const Price ceiling = ceiling_of(label);
    const Time elapsed = label.time - targets_[label.vertex].earliest_end;
    // The heuristic also lets it dominate labels that are a little earlier.
    const Time first = (elapsed + (exact_ ? (Time{1} << shift_) - 1 : 0)) >> shift_;
    for (Time index = first; index < std::min<Time>(first + reach, buckets_); ++index) {
      Price& entry = ceilings_[Time{label.vertex} * buckets_ + index];
      if (entry <= ceiling) break;
      entry = ceiling;
    }
  }

  /// The jobs after label `first`, up to label `last`: a loop, unless `first` is the start.
  [[nodiscard]] Route route_between(int first, int last) const {
    Route route{.group = input_.group};
    for (int at = last; at != first; at = settled_[at].parent) {
      const int job = vertices_[settled_[at].vertex].job;
      const Time end = settled_[at].state.cheapest_from;
      const Cost cost =
          rules_.arc_cost(vertices_[settled_[settled_[at].parent].vertex].family, job) +
          rules_.jobs[job].earliness_cost(end) + rules_.jobs[job].lateness_cost(end);
      route.cost = std::min(infeasible, route.cost + cost);
      route.jobs.push_back(job);
    }
    std::ranges::reverse(route.jobs);
    route.is_loop = first > 0;
    if (route.is_loop) return route;
    const LineEnd end = sequence_end(input_.problem, input_.lines.line(), route.jobs);
    assert(may_idle_ || (end.time == settled_[last].time && end.cost == route.cost));
    route.cost = end.cost;
    route.end = end.time;
    return route;
  }

  void collect_routes() {
    std::erase(best_at_, -1);
    std::ranges::stable_sort(best_at_, {}, [&](int at) { return settled_[at].state.cost; });
    best_at_.resize(std::min(best_at_.size(), routes_wanted));
    for (const int at : best_at_) result_.routes.push_back(route_between(0, at));
    result_.routes.insert(result_.routes.end(), loops_.begin(), loops_.end());
  }

  const PricingInput& input_;
  const LineNetwork& network_;
  LineRules rules_;
  const std::vector<LineNetwork::Vertex>& vertices_;
  bool exact_;
  bool may_idle_;
  /// The heuristic repeats no job only where it could loop. Elsewhere it would find so much less
  /// than exact pricing that it would lead prices astray.
  bool elementary_;

  std::deque<Label> settled_;
  std::deque<Label> waiting_;
  std::vector<int> free_slots_;
  std::priority_queue<Waiting> queue_;
  std::vector<std::vector<State>> fronts_;  ///< By vertex: undominated states, by rising cost.
  std::size_t front_size_ = 0;
  std::vector<Target> targets_;

  int shift_ = 0;  ///< A bucket spans 2^shift_ units of time.
  int buckets_ = 0;
  std::vector<Price> ceilings_;    ///< By vertex and bucket since its earliest end.
  std::vector<Price> completion_;  ///< By bucket since the origin.

  std::vector<int> best_at_;  ///< By vertex: the best label that ends a route there.
  Price best_ = 0;
  std::vector<Route> loops_;
  bool overflowed_ = false;
  PricingResult result_;
};

}  // namespace

PricingResult price_by_labelling(const PricingInput& input, PricingMode mode) {
  const LineNetwork network(input);
  if (!network.is_complete()) {
    return {.least = network.floor(), .out_of_memory = network.bytes() > input.memory_bytes};
  }
  PricingResult result = Labelling(input, network, mode).run();
  result.work += work_to_make_an_arc * network.arc_count();
  return result;
}

}  // namespace hopt
