#include "search/lns/redistribution.hpp"

#include <algorithm>
#include <utility>

namespace hopt {
namespace {

// Durations are rounded so that the longest is at most this many steps. The dynamic program also
// ignores releases and deadlines, so what it proposes is costed again.
constexpr Time most_steps = 128;
constexpr float unreached = 0x1p100F;

}  // namespace

inline float Redistribution::Item::cost(int lead) const {
  const float late = std::max(lateness + half_step * static_cast<float>(lead), 0.0F);
  return std::min(late, 1.0F) * penalty + late * weight;
}

/// Around `time`, while both lines work and neither makes a pinned job.
void Redistribution::choose_stretches(const Plan& plan, Time time) {
  Time from = 0;
  Time until = never;
  for (const Stretch& stretch : stretches_) {
    from = std::max(from, stretch.line->at(-1).end);
    for (int position = 0; position < stretch.line->size(); ++position) {
      const Visit& visit = stretch.line->at(position);
      if (!plan.problem().job(visit.job).is_pinned()) continue;
      if (visit.end <= time) from = std::max(from, visit.end);
      if (visit.end > time) until = std::min(until, visit.start);
    }
  }
  for (auto& [line, begin, end] : stretches_) {
    begin = line->position_at(from);
    end = std::max(line->position_at(until), begin);
  }
}

void Redistribution::merge(double offset) {
  const auto time = [&](const Visit& visit) {
    return static_cast<double>(visit.start) + offset * static_cast<double>(visit.end - visit.start);
  };
  for (auto [a, b] = stretches_; a.begin < a.end || b.begin < b.end;) {
    const bool from_first = b.begin == b.end || (a.begin < a.end && time(a.line->at(a.begin)) <=
                                                                        time(b.line->at(b.begin)));
    items_.push_back({from_first ? a.line->at(a.begin++).job : b.line->at(b.begin++).job});
  }
}

/// `row` holds the stretches' cost by lead. Any jobs behind them keep the lead near what it is now.
int Redistribution::best_lead(const float* row, int reach, Time step, Time sum_of_ends) const {
  constexpr int most_change = 12;
  const auto& [a, b] = stretches_;
  if (a.end == a.line->size() && b.end == b.line->size())
    return static_cast<int>(std::min_element(row - reach, row + reach + 1) - row);
  const auto cost_behind = [](const Stretch& stretch, Time time) {
    const LineEnd end{time, stretch.line->before(stretch.end).family};
    return static_cast<float>(stretch.line->cost_with_suffix(end, stretch.end));
  };
  const auto now = static_cast<int>(std::clamp<Time>(
      (a.line->before(a.end).time - b.line->before(b.end).time) / step, -reach, reach));
  if (a.line->idle_times() != nullptr) return now;  // Such a line cannot cost a suffix.
  std::pair best(unreached, now);
  for (int lead = std::max(now - most_change, -reach); lead <= std::min(now + most_change, reach);
       ++lead) {
    if (row[lead] >= best.first) continue;
    const Time end = std::max<Time>((sum_of_ends + lead * step) / 2, 0);
    best = std::min(best, {row[lead] + cost_behind(a, end) +
                               cost_behind(b, std::max<Time>(sum_of_ends - end, 0)),
                           lead});
  }
  return best.second;
}

/// Returns false if the jobs cannot be dealt so that the lines stay about level.
bool Redistribution::deal(const Problem& problem) {
  const auto& [a, b] = stretches_;
  Time longest = 1;
  for (const Item& item : items_)
    longest = std::max(longest, problem.duration(item.job, a.line->line()));
  const Time step = (longest + most_steps - 1) / most_steps;
  const int margin = static_cast<int>(longest / step) + 1;  // Spares the loop any range tests.
  const int reach = margin * 5 / 4;
  const int width = 2 * (reach + margin) + 1;
  costs_.assign((items_.size() + 1) * width, unreached);
  float* row = &costs_[reach + margin];
  const Time first_start = a.line->before(a.begin).time;
  const Time second_start = b.line->before(b.begin).time;
  row[std::clamp<Time>((first_start - second_start) / step, -reach, reach)] = 0;

  Time sum_of_ends = first_start + second_start;
  for (Item& stored : items_) {
    const JobData& job = problem.job(stored.job);
    const Time duration = problem.duration(stored.job, a.line->line());
    sum_of_ends += duration;
    const Item item = stored = {stored.job,
                                static_cast<int>((duration + step / 2) / step),
                                static_cast<float>(sum_of_ends - 2 * job.due) / 2,
                                static_cast<float>(step) / 2,
                                static_cast<float>(job.late_penalty),
                                static_cast<float>(job.tardiness_weight)};
    const float* __restrict from = row;
    float* __restrict to = row += width;
    for (int lead = -reach; lead <= reach; ++lead) {
      to[lead] = std::min(from[lead - item.steps] + item.cost(lead),
                          from[lead + item.steps] + item.cost(-lead));
    }
  }

  int lead = best_lead(row, reach, step, sum_of_ends);
  if (row[lead] >= unreached) return false;
  for (std::vector<int>& order : orders_) order.clear();
  for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
    row -= width;
    const float via_first = row[lead - item->steps] + item->cost(lead);
    const float via_second = row[lead + item->steps] + item->cost(-lead);
    const bool on_first = via_first < via_second || (via_first == via_second && lead > 0);
    orders_[on_first ? 0 : 1].push_back(item->job);
    lead += on_first ? -item->steps : item->steps;
  }
  for (std::size_t side = 0; side < orders_.size(); ++side) {
    const auto& [line, begin, end] = stretches_[side];
    std::vector<int>& order = orders_[side];
    std::ranges::reverse(order);
    order.insert(order.begin(), line->jobs().begin(), line->jobs().begin() + begin);
    order.insert(order.end(), line->jobs().begin() + end, line->jobs().end());
  }
  return true;
}

void Redistribution::collect_moved(const Plan& plan, int first, int second) {
  predecessors_.resize(plan.problem().job_count());
  for (const LineState* line : {&plan.line(first), &plan.line(second)}) {
    for (int position = 0; position < line->size(); ++position) {
      predecessors_[line->at(position).job] = line->at(position - 1).job;
    }
  }
  for (const std::vector<int>& order : orders_) {
    int previous = -1;
    for (const int job : order) {
      if (predecessors_[job] != std::exchange(previous, job)) moved_.push_back(job);
    }
  }
}

std::span<const int> Redistribution::improve(Plan& plan, int first, int second, Random& random) {
  const LineState& a = plan.line(first);
  const LineState& b = plan.line(second);
  items_.clear();
  moved_.clear();
  if (!plan.problem().is_separable()) return moved_;
  if (a.kind() != b.kind() || a.last().setup_sum + b.last().setup_sum > 0) return moved_;
  stretches_ = {{{&a}, {&b}}};
  choose_stretches(plan, a.at(random.between(-1, a.size() - 1)).start);
  merge(random.unit());
  if (!deal(plan.problem())) return moved_;
  const Cost delta = sequence_cost(plan.problem(), first, orders_[0]) +
                     sequence_cost(plan.problem(), second, orders_[1]) - a.cost() - b.cost();
  if (delta < 0) collect_moved(plan, first, second);
  if (delta <= 0) plan.assign(first, orders_[0], second, orders_[1]);
  return moved_;
}

}  // namespace hopt
