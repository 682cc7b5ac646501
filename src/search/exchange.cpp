// Most exchanges are far too dear, so each is first bounded from the lines' prefix sums, in
// constant time where its blocks keep their durations. Only the rest are timed job by job.
#include "search/exchange.hpp"

#include <algorithm>
#include <cassert>

namespace hopt {
namespace {

LineEnd timed(const LineState& target, LineEnd end, const LineState& source, int begin, int stop) {
  const LineRules& rules = target.rules();
  for (int position = begin; position < stop && end.cost < infeasible; ++position) {
    const int job = source.jobs()[position];
    end = rules.is_plain ? rules.then<Timing::plain>(end, job) : rules.then(end, job);
  }
  return end;
}

/// Like timed(), but its time and cost may be too low.
inline LineEnd bounded(const Problem& problem, const LineState& target, LineEnd end,
                       const LineState& source, int begin, int stop) {
  if (stop - begin <= 1 || (&source != &target && source.kind() != target.kind())) {
    return timed(target, end, source, begin, stop);
  }
  const Visit& first = source.at(begin);
  const Visit& last = source.at(stop - 1);
  end = target.after_job(end, first.job);
  if (end.cost >= infeasible) return end;

  const Cost cost = last.cost_sum - first.cost_sum;
  const Cost weight = last.weight_sum - first.weight_sum;
  const Time shift = end.time - first.end;
  if (shift < 0) {
    // An advance never grows on its way, unless it saves a job a break.
    if (problem.has_calendars()) return timed(target, end, source, begin + 1, stop);
    const Cost setups = target.rules().cost_of_setup_time(last.setup_sum - first.setup_sum);
    const Cost advanced = cost - (last.penalty_sum - first.penalty_sum) + shift * weight;
    return {last.end + shift, last.family, end.cost + std::max(setups, advanced)};
  }
  const Time delay = std::max<Time>(shift - (last.wait_sum - first.wait_sum), 0);
  if (last.end + delay > problem.horizon()) return {end.time, last.family, infeasible};
  // Where the first job itself turns late, that is in `end` already.
  const bool jumps = stop == source.size() && shift > first.slack && shift <= first.own_slack;
  return {last.end + delay, last.family,
          end.cost + cost + delay * weight + (jumps ? problem.least_jump() : 0)};
}

/// Within one line: where it stands after both blocks and the jobs between them.
LineEnd timed_within(const LineState& line, const Exchange& move) {
  const auto& [first, second] = move;
  LineEnd end = timed(line, line.before(first.begin), line, second.begin, second.end);
  end = timed(line, end, line, first.end, second.begin);
  return timed(line, end, line, first.begin, first.end);
}

/// Between lines: where one stands after the arriving block.
LineEnd timed_between(const Plan& plan, const Block& leaving, const Block& arriving) {
  const LineState& line = plan.line(leaving.line);
  return timed(line, line.before(leaving.begin), plan.line(arriving.line), arriving.begin,
               arriving.end);
}

Cost delta_within(const Problem& problem, const LineState& line, const Exchange& move, Cost limit) {
  const auto& [first, second] = move;
  const Cost most = line.cost() + limit;
  LineEnd end = line.before(first.begin);
  end = bounded(problem, line, end, line, second.begin, second.end);
  end = bounded(problem, line, end, line, first.end, second.begin);
  end = bounded(problem, line, end, line, first.begin, first.end);
  end = bounded(problem, line, end, line, second.end, line.size());
  if (end.cost > most) return infeasible;
  return line.cost_with_suffix(timed_within(line, move), second.end, most) - line.cost();
}

Cost delta_between(const Plan& plan, const Exchange& move, Cost limit) {
  const auto least_cost = [&](const Block& leaving, const Block& arriving) {
    const LineState& line = plan.line(leaving.line);
    const LineEnd end = bounded(plan.problem(), line, line.before(leaving.begin),
                                plan.line(arriving.line), arriving.begin, arriving.end);
    return bounded(plan.problem(), line, end, line, leaving.end, line.size()).cost;
  };
  const auto cost = [&](const Block& leaving, const Block& arriving, Cost most) {
    return plan.line(leaving.line)
        .cost_with_suffix(timed_between(plan, leaving, arriving), leaving.end, most);
  };
  const auto& [first, second] = move;
  const Cost before = plan.line(first.line).cost() + plan.line(second.line).cost();
  const Cost most = before + limit;
  const Cost first_least = least_cost(first, second);
  if (first_least > most) return infeasible;
  const Cost second_least = least_cost(second, first);
  if (first_least + second_least > most) return infeasible;
  const Cost second_cost = cost(second, first, most - first_least);
  if (first_least + second_cost > most) return infeasible;
  return cost(first, second, most - second_cost) + second_cost - before;
}

/// Of a feasible exchange.
Cost makespan_delta(const Plan& plan, const Exchange& move) {
  const auto& [first, second] = move;
  if (first.line == second.line) {
    const LineState& line = plan.line(first.line);
    if (line.size() == 0) return 0;
    return plan.makespan_delta(
        {first.line, line.end_with_suffix(timed_within(line, move), second.end)});
  }
  const auto finish = [&](const Block& leaving, const Block& arriving) {
    const LineState& line = plan.line(leaving.line);
    if (line.size() == leaving.size() && arriving.size() == 0) return Finish{leaving.line, 0};
    return Finish{leaving.line,
                  line.end_with_suffix(timed_between(plan, leaving, arriving), leaving.end)};
  };
  return plan.makespan_delta(finish(first, second), finish(second, first));
}

void append(std::vector<int>& order, const std::vector<int>& jobs, int begin, int end) {
  order.insert(order.end(), jobs.begin() + begin, jobs.begin() + end);
}

void replace_block(const Plan& plan, const Block& leaving, const Block& arriving,
                   std::vector<int>& order) {
  const LineState& line = plan.line(leaving.line);
  order.clear();
  append(order, line.jobs(), 0, leaving.begin);
  append(order, plan.line(arriving.line).jobs(), arriving.begin, arriving.end);
  append(order, line.jobs(), leaving.end, line.size());
}

Cost delta_with_idle_time(const Plan& plan, const Exchange& move, Cost limit) {
  const auto& [first, second] = move;
  const auto delta = [&](const Block& leaving, std::span<const int> arriving, Cost most) {
    const LineState& line = plan.line(leaving.line);
    return line.idle_times()->cost_with(leaving.begin, leaving.end, arriving, line.cost() + most) -
           line.cost();
  };
  const auto jobs_of = [&](const Block& block) {
    return std::span(plan.line(block.line).jobs()).subspan(block.begin, block.size());
  };
  if (first.line != second.line) {
    const Cost one = delta(first, jobs_of(second), limit + plan.line(second.line).cost());
    return one > infeasible / 2 ? infeasible : one + delta(second, jobs_of(first), limit - one);
  }
  thread_local std::vector<int> order;
  order.clear();
  for (const Block& block : {second, {first.line, first.end, second.begin}, first}) {
    append(order, plan.line(first.line).jobs(), block.begin, block.end);
  }
  return delta({first.line, first.begin, second.end}, order, limit);
}

}  // namespace

Cost exchange_delta(const Plan& plan, const Exchange& move, Cost limit) {
  limit = std::min(limit, infeasible / 2);
  const Problem& problem = plan.problem();
  if (problem.has_earliness()) return delta_with_idle_time(plan, move, limit);
  const Cost most_gain =
      problem.is_separable() ? 0 : -plan.makespan_delta({move.first.line}, {move.second.line});
  const Cost delta =
      move.first.line == move.second.line
          ? delta_within(problem, plan.line(move.first.line), move, limit + most_gain)
          : delta_between(plan, move, limit + most_gain);
  if (problem.is_separable() || delta > limit + most_gain) return delta;
  return delta + makespan_delta(plan, move);
}

void Exchanger::apply(Plan& plan, const Exchange& move) {
#ifndef NDEBUG
  const Cost predicted = plan.cost() + exchange_delta(plan, move, infeasible);
#endif
  rearrange(plan, move);
  assert(plan.cost() == predicted || !plan.problem().has_exact_deltas());
}

void Exchanger::rearrange(Plan& plan, const Exchange& move) {
  const auto& [first, second] = move;
  if (first.line != second.line) {
    replace_block(plan, first, second, first_order_);
    replace_block(plan, second, first, second_order_);
    plan.assign(first.line, first_order_, second.line, second_order_);
    return;
  }
  const LineState& line = plan.line(first.line);
  first_order_.clear();
  append(first_order_, line.jobs(), 0, first.begin);
  append(first_order_, line.jobs(), second.begin, second.end);
  append(first_order_, line.jobs(), first.end, second.begin);
  append(first_order_, line.jobs(), first.begin, first.end);
  append(first_order_, line.jobs(), second.end, line.size());
  plan.assign(first.line, first_order_);
}

}  // namespace hopt
