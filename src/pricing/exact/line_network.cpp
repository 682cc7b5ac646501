#include "pricing/exact/line_network.hpp"

#include <algorithm>

namespace hopt {

LineNetwork::LineNetwork(const PricingInput& input)
    : input_(&input),
      rules_(input.problem.rules(input.lines.line())),
      vertex_of_(input.problem.job_count(), -1) {
  constexpr int vertices_between_checks = 32;
  add_vertices();
  add_memory();
  const Successions successions(input.relaxation.restrictions, input.problem.job_count());
  for (int from = 0; from <= start(); ++from) {
    if (bytes() > input.memory_bytes) return;
    if ((from + 1) % vertices_between_checks == 0 && input.should_stop()) return;
    if (from != start()) vertices_[from].may_be_last = successions.may_be_last(vertices_[from].job);
    add_arcs(from, successions);
  }
  complete_ = true;
}

void LineNetwork::add_vertices() {
  const Problem& problem = input_->problem;
  const Restrictions& restrictions = input_->relaxation.restrictions;
  const LineData& data = problem.line(input_->lines.line());
  for (const int job : data.jobs) {
    // Timing is monotone, so nothing is sooner than coming first and with no setup.
    const Time earliest_end = rules_.step_after_setup(data.available, 0, job).end;
    const Time latest_end = std::min(problem.job(job).latest_end, restrictions.greatest_makespan);
    if (restrictions.barred[input_->group][job] != 0 || earliest_end > latest_end) continue;
    vertex_of_[job] = static_cast<int>(vertices_.size());
    vertices_.push_back({.job = job,
                         .family = problem.job(job).family,
                         .earliest_end = earliest_end,
                         .latest_end = latest_end});
    floor_ -= std::max<Price>(input_->prices.prizes[job], 0);
  }
  vertices_.push_back({.family = data.initial_family, .earliest_end = data.available});
}

void LineNetwork::add_memory() {
  for (int index = 0; index < start(); ++index) {
    Vertex& vertex = vertices_[index];
    for (const int job : input_->relaxation.neighbourhoods[vertex.job]) {
      if (vertex_of_[job] < 0) continue;
      vertices_[vertex_of_[job]].holders.push_back(
          {index, static_cast<int>(vertex.neighbours.size())});
      vertex.neighbours.push_back(vertex_of_[job]);
    }
  }
  for (std::size_t index = 0; index < input_->relaxation.cuts.size(); ++index) {
    const SubsetRowCut& cut = input_->relaxation.cuts[index];
    const auto is_here = [&](int job) { return vertex_of_[job] >= 0; };
    if (input_->prices.penalties[index] == 0) continue;
    if (std::ranges::count_if(cut.members, is_here) < 2) continue;
    const auto mark = [&](const std::vector<int>& jobs, CutSet Vertex::*set) {
      for (const int job : jobs) {
        if (is_here(job)) (vertices_[vertex_of_[job]].*set)[index / 64] |= 1ULL << index % 64;
      }
    };
    mark(cut.members, &Vertex::member_of);
    mark(cut.memory, &Vertex::remembered_by);
  }
}

/// If `to` ends later, the line is no dearer and no later without it, whatever follows.
///
/// No later: the job and its detour take no less working time than the direct setup, so the next
/// job is ready no later, with or without breaks. That fails where setups wait for the release,
/// as only the last setup then counts. No dearer: the prize does not pay for the detour, the line
/// cost and lateness. A fixed cost passes to the next job or is saved, and with earliness the other
/// jobs keep their times.
Time LineNetwork::last_paying_end(const Vertex& from, const Vertex& to) const {
  const Problem& problem = input_->problem;
  if (problem.setups_wait()) return never;
  const auto detour = input_->detours.least(input_->lines.line(), from.family, to.family);
  if (!detour || detour->time + rules_.durations[to.job] < 0) return never;
  const Price scale = input_->prices.scale;
  const JobData& job = problem.job(to.job);
  const Price gain =
      input_->prices.prizes[to.job] - (detour->cost + rules_.job_cost(to.job)) * scale;
  if (gain <= 0) return -never;
  if (job.due >= to.latest_end) return never;
  const Price gain_when_late = gain - job.late_penalty * scale;
  if (gain_when_late <= 0) return job.due;
  if (job.tardiness_weight == 0) return never;
  return job.due + gain_when_late / (job.tardiness_weight * scale);
}

/// If `from` ends later, it can trade places with `to` at no loss.
///
/// Within one family a swap changes no setup, and no sum of arc costs. If `to` is released when
/// `from` starts, the pair then ends as before and `to` ends sooner. `from` loses nothing if it is
/// never late, or already late at a flat penalty, and if its deadline is no earlier. A break or a
/// waiting setup could delay the swapped pair, so this needs plain timing, and no earliness. Only
/// swaps towards one strict order of the jobs count: they come to an end, and jobs of one family
/// that are late anyway form no cycle.
Time LineNetwork::last_departure_in_order(const Vertex& from, const Vertex& to) const {
  if (!input_->problem.has_plain_timing() || input_->problem.has_earliness()) return never;
  const JobData& first = input_->problem.job(from.job);
  const JobData& second = input_->problem.job(to.job);
  const auto late_after = [](const JobData& job) { return job.due == never ? -never : job.due; };
  const bool minds_waiting = first.due != never && first.tardiness_weight > 0;
  if (from.family != to.family || minds_waiting ||
      std::tuple(-first.deadline, late_after(first), from.job) >
          std::tuple(-second.deadline, late_after(second), to.job)) {
    return never;
  }
  return std::max(late_after(first), second.release + rules_.durations[from.job] - 1);
}

void LineNetwork::add_arcs(int from_index, const Successions& successions) {
  Vertex& from = vertices_[from_index];
  for (int index = 0; index < start(); ++index) {
    Vertex& to = vertices_[index];
    if (index == from_index || !successions.allows(from.job, to.job)) continue;
    const Step soonest = rules_.step(from.earliest_end, from.family, to.job);
    if (soonest.end > to.latest_end) continue;
    Time last_end = to.latest_end;
    if (successions.allows_skipping(from.job, to.job)) {
      last_end = std::min(last_end, last_paying_end(from, to));
    }
    // Under all rules, the setup and the job take at least this long.
    Time departure = last_end - soonest.setup - rules_.durations[to.job];
    if (from.job >= 0 && successions.is_free(from.job) && successions.is_free(to.job)) {
      departure = std::min(departure, last_departure_in_order(from, to));
    }
    if (soonest.end > last_end || from.earliest_end > departure) continue;
    const Price cost =
        rules_.arc_cost(from.family, to.job) * input_->prices.scale - input_->prices.prizes[to.job];
    from.arcs.push_back({departure, soonest.setup, cost, index});
    to.latest_arrival = std::max(to.latest_arrival, departure);
    to.best_entry = std::min(to.best_entry, cost);
  }
  std::ranges::sort(from.arcs, std::greater{}, &Arc::latest_departure);
  arc_count_ += static_cast<std::int64_t>(from.arcs.capacity());
}

Price LineNetwork::completion_bound(Time time) const {
  Price sum = 0;
  for (const Vertex& vertex : vertices_) {
    if (vertex.latest_arrival < time) continue;
    const Time end = rules_.step_after_setup(time, 0, vertex.job).end;
    if (end > vertex.latest_end) continue;
    const Cost lateness = input_->problem.job(vertex.job).lateness_cost(end);
    sum += std::min<Price>(vertex.best_entry + lateness * input_->prices.scale, 0);
  }
  return sum;
}

}  // namespace hopt
