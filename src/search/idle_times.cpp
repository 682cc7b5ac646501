#include "search/idle_times.hpp"

#include <cassert>
#include <limits>
#include <utility>

namespace hopt {
namespace {

// Lines are copied often and read by several threads, so they keep no room to work in.
thread_local CheapestTiming scratch;
thread_local std::vector<Time> scratch_ends;
thread_local std::int64_t jobs_timed = 0;

/// Its lead is `never` or more if the line cannot make it after that family.
TimedJob timed_after(const LineRules& rules, int family, int job) {
  const JobData& data = rules.jobs[job];
  const Time duration = rules.durations[job];
  const Time lead = rules.setup(family, data.family) + duration;
  return {.lead = lead,
          .earliest = data.release + (rules.setups_wait ? lead : duration),
          .due = data.due,
          .deadline = data.deadline,
          .earliness_weight = data.earliness_weight,
          .tardiness_weight = data.tardiness_weight,
          .late_penalty = data.late_penalty};
}

}  // namespace

IdleTimes::IdleTimes(const Problem& problem, int line) : rules_(problem.rules(line)) {
  const LineData& data = problem.line(line);
  assert(!data.end_cost && rules_.calendar == nullptr);
  stops_.push_back(
      {.family = data.initial_family, .end = data.available, .earliest_end = data.available});
}

std::int64_t IdleTimes::take_jobs_timed() { return std::exchange(jobs_timed, 0); }

void IdleTimes::assign(std::span<const int> jobs) {
  int kept = 0;
  while (kept < std::min<int>(size(), std::ssize(jobs)) && at(kept).job == jobs[kept]) ++kept;
  timed_.resize(jobs.size());
  stops_.resize(jobs.size() + 1);
  for (int position = kept; position < size(); ++position) {
    const Stop& before = at(position - 1);
    Stop& stop = stops_[position + 1];
    stop.job = jobs[position];
    const TimedJob& timed = timed_[position] = timed_after(rules_, before.family, stop.job);
    stop.family = rules_.jobs[stop.job].family;
    stop.earliest_end = std::max(before.earliest_end + timed.lead, timed.earliest);
    stop.arc_cost = rules_.arc_cost(before.family, stop.job);
  }
  scratch.time(at(-1).end, timed_, scratch_ends);
  link_blocks();
}

void IdleTimes::link_blocks() {
  const std::span<const Time> ends = scratch_ends;
  for (int position = 0; position < size(); ++position) {
    const Stop& before = at(position - 1);
    const TimedJob& job = timed_[position];
    Stop& stop = stops_[position + 1];
    stop.end = ends[position];
    stop.cost_sum = before.cost_sum + stop.arc_cost + job.cost_at(stop.end);
    const bool is_joined = stop.end == before.end + job.lead;
    stop.block_begin = is_joined ? before.block_begin : position;
    const Cost own = stop.end > job.due ? -job.tardiness_weight : job.earliness_weight;
    stop.pull_rate = std::max(static_cast<double>(own) + (is_joined ? before.pull_rate : 0), 0.0);
  }
  Time latest = never;
  int block_end = size();
  double rate = 0;
  for (int position = size() - 1; position >= 0; --position) {
    const TimedJob& job = timed_[position];
    Stop& stop = stops_[position + 1];
    const Time slack = job.due - stop.end;
    rate += static_cast<double>(slack > 0 ? -job.earliness_weight : job.tardiness_weight);
    if (job.late_penalty > 0 && slack >= 0 && slack < job.lead) {
      rate += static_cast<double>(job.late_penalty) / static_cast<double>(job.lead);
    }
    stop.push_rate = std::max(rate, 0.0);
    stop.latest_end = std::min(latest, job.deadline);
    stop.block_end = block_end;
    latest = stop.latest_end - job.lead;
    rate = stop.block_begin == position ? 0 : stop.push_rate;
    block_end = stop.block_begin == position ? position : block_end;
  }
}

Cost IdleTimes::cost_with(int begin, int end, std::span<const int> jobs, Cost limit) const {
  CheapestTiming& timing = scratch;
  for (int first = at(begin - 1).block_begin;;
       first = at(std::max(2 * first - begin - 1, 0)).block_begin) {
    timing.restart(at(first - 1).earliest_end, size() + jobs.size());
    // The blocks on either side can only get dearer for being pushed.
    int stop = end < size() ? at(end).block_end : end;
    Cost others = cost_sum(first - 1) + cost() - cost_sum(stop - 1);
    int family = at(begin - 1).family;
    const auto add = [&](const TimedJob& job, Cost arc_cost) {
      ++jobs_timed;
      others += arc_cost;
      return timing.add(job) && others + timing.cost() <= limit;
    };
    const auto add_new = [&](int job) {
      const int before = std::exchange(family, rules_.jobs[job].family);
      const TimedJob timed = timed_after(rules_, before, job);
      return timed.lead < never && add(timed, rules_.arc_cost(before, job));
    };
    for (int position = first; position < begin; ++position) {
      if (!add(timed_[position], at(position).arc_cost)) return infeasible;
    }
    if (!std::ranges::all_of(jobs, add_new) || (end < size() && !add_new(at(end).job)))
      return infeasible;
    for (int position = end + 1; position < size(); ++position) {
      if (position == stop) {
        if (timing.last_end() + timed_[position].lead <= at(position).end) break;
        stop = at(position).block_end;
        others -= cost_sum(stop - 1) - cost_sum(position - 1);
      }
      if (!add(timed_[position], at(position).arc_cost)) return infeasible;
    }
    if (timing.first_needed() >= at(first - 1).end) return others + timing.cost();
  }
}

double IdleTimes::estimate(int job, int position) const {
  constexpr double closed = std::numeric_limits<double>::infinity();
  const Stop& before = at(position - 1);
  const TimedJob own = timed_after(rules_, before.family, job);
  const Time low = std::max(before.earliest_end + own.lead, own.earliest);
  Time high = std::min(own.deadline, never - 1);
  Time pushes_from = never;
  double push_rate = 0;
  if (position < size()) {
    const Stop& next = at(position);
    const TimedJob timed = timed_after(rules_, rules_.jobs[job].family, next.job);
    if (timed.lead >= never || timed.earliest > next.latest_end) return closed;
    high = std::min(high, next.latest_end - timed.lead);
    pushes_from = next.end - timed.lead;
    push_rate = next.push_rate;
  }
  if (low > high) return closed;
  const Time pulls_until = before.end + own.lead;
  const auto cost_at = [&](Time wanted) {
    const Time end = std::clamp(wanted, low, high);
    return static_cast<double>(own.cost_at(end)) +
           before.pull_rate * static_cast<double>(std::max<Time>(pulls_until - end, 0)) +
           push_rate * static_cast<double>(std::max<Time>(end - pushes_from, 0));
  };
  const Cost arcs =
      rules_.detour_cost(before.family, job, position < size() ? at(position).job : -1);
  // The cost is piecewise linear in its end, with these three bends.
  const Time due = own.due < never ? own.due : low;
  const Time pushes = position < size() ? pushes_from : low;
  return static_cast<double>(arcs) +
         std::min({cost_at(pulls_until), cost_at(pushes), cost_at(due)});
}

// Inlined, it would crowd the registers of sequence_end().
[[gnu::noinline]] Cost cost_with_idle_time(const Problem& problem, int line,
                                           std::span<const int> jobs) {
  return IdleTimes(problem, line).cost_with(0, 0, jobs, infeasible);
}

}  // namespace hopt
