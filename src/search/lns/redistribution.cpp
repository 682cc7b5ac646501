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

void Redistribution::merge(const LineState& first, const LineState& second, double offset) {
  const auto time = [&](const Visit& visit) {
    return static_cast<double>(visit.start) + offset * static_cast<double>(visit.end - visit.start);
  };
  items_.clear();
  for (int a = 0, b = 0; a < first.size() || b < second.size();) {
    const bool from_first =
        b == second.size() || (a < first.size() && time(first.at(a)) <= time(second.at(b)));
    items_.push_back({from_first ? first.at(a++).job : second.at(b++).job});
  }
}

void Redistribution::deal(const Problem& problem, int first, int second) {
  Time longest = 1;
  for (const Item& item : items_) longest = std::max(longest, problem.duration(item.job, first));
  const Time step = (longest + most_steps - 1) / most_steps;
  const int margin = static_cast<int>(longest / step) + 1;  // Spares the loop any range tests.
  const int reach = margin * 5 / 4;
  const int width = 2 * (reach + margin) + 1;
  costs_.assign((items_.size() + 1) * width, unreached);
  float* row = &costs_[reach + margin];
  const Time first_lead = problem.line(first).available - problem.line(second).available;
  row[std::clamp<Time>(first_lead / step, -reach, reach)] = 0;

  Time sum_of_ends = problem.line(first).available + problem.line(second).available;
  for (Item& stored : items_) {
    const JobData& job = problem.job(stored.job);
    const Time duration = problem.duration(stored.job, first);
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

  auto lead = static_cast<int>(std::min_element(row - reach, row + reach + 1) - row);
  for (std::vector<int>& order : orders_) order.clear();
  for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
    row -= width;
    const float via_first = row[lead - item->steps] + item->cost(lead);
    const float via_second = row[lead + item->steps] + item->cost(-lead);
    const bool on_first = via_first < via_second || (via_first == via_second && lead > 0);
    orders_[on_first ? 0 : 1].push_back(item->job);
    lead += on_first ? -item->steps : item->steps;
  }
  for (std::vector<int>& order : orders_) std::reverse(order.begin(), order.end());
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
  moved_.clear();
  if (!plan.problem().is_separable()) return moved_;
  if (a.kind() != b.kind() || a.last().setup_sum + b.last().setup_sum > 0) return moved_;
  merge(a, b, random.unit());
  deal(plan.problem(), first, second);
  const Cost delta = sequence_cost(plan.problem(), first, orders_[0]) +
                     sequence_cost(plan.problem(), second, orders_[1]) - a.cost() - b.cost();
  if (delta < 0) collect_moved(plan, first, second);
  if (delta <= 0) plan.assign(first, orders_[0], second, orders_[1]);
  return moved_;
}

}  // namespace hopt
