#include "pricing/heuristic/subsequence_search.hpp"

#include <algorithm>

namespace hopt {
namespace {

constexpr int row_size = 3 * front_size;
// A front spans this many of the line's mean job times.
constexpr float front_span = 4;
// An arc reaches back to this many of the line's present jobs.
constexpr int arc_reach = 4;
// Arcs hardly ever pay whose setup costs this many prizes, or takes this many of the line's mean.
constexpr float dearest_arc = 3;
constexpr float longest_arc = 4;
constexpr int work_per_slot = 70;

/// The first such break, from `earliest` at the soonest.
Break break_ending_after(const WorkingTime& calendar, Time time, Time earliest) {
  Time from = calendar.next_break(time);
  const Time to = calendar.first_room(from, 1);
  // Within a break, its beginning is the earliest time that has no room before its end.
  for (Time low = from == time ? std::min(earliest, time) : from; low < from;) {
    const Time middle = low + (from - low) / 2;
    if (calendar.first_room(middle, 1) == to) {
      from = middle;
    } else {
      low = middle + 1;
    }
  }
  return {from, to};
}

FrontJob describe(const Problem& problem, const LineState& line, const Slot& slot, float width) {
  const JobData& data = problem.job(slot.job);
  const Time origin = problem.time_origin();
  const auto duration = static_cast<float>(problem.duration(slot.job, line.line()));
  Break nearest{origin, origin};
  if (const WorkingTime* calendar = line.rules().calendar) {
    const float before = slot.middle - duration / 2 - width * front_size / front_span;
    nearest = break_ending_after(*calendar, std::max<Time>(origin + static_cast<Time>(before), 0),
                                 line.at(-1).end);
  }
  return {.release = static_cast<float>(data.release - origin),
          .duration = duration,
          .due = static_cast<float>(data.due - origin),
          .latest_end = static_cast<float>(data.latest_end - origin),
          .late_penalty = static_cast<float>(data.late_penalty),
          .tardiness_weight = static_cast<float>(data.tardiness_weight),
          .bit = static_cast<std::int32_t>(slot.bit),
          .first_edge = slot.middle + duration / 2 - width * (front_size / 2.0F - 1),
          .width = width,
          .setup_release =
              problem.setups_wait() ? static_cast<float>(data.release - origin) : -no_label,
          .break_from = static_cast<float>(nearest.from - origin),
          .break_to = static_cast<float>(nearest.to - origin),
          .pausable = data.pausable};
}

/// The part of the line's EndCost that every unit of work pays, if it is never idle. Labels that
/// are charged for it as they go compare better.
float steady_time_price(const Problem& problem, const LineState& line) {
  const std::optional<EndCost>& cost = problem.line(line.line()).end_cost;
  if (!cost || cost->bends.empty() || problem.has_releases()) return 0;
  const EndCost::Bend& first = cost->bends.front();
  return first.time <= line.at(-1).end ? static_cast<float>(first.slope) : 0;
}

}  // namespace

void SubsequenceSearch::start_front(const LineState& line, std::size_t slot_count) {
  const std::size_t size = std::max(values_.size(), slot_count * row_size);
  values_.resize(size, no_label);
  ends_.resize(size);
  visited_.resize(size);
  parents_.resize(size);
  first_edges_.resize(slot_count);
  arcs_.resize(slot_count);
  first_edges_[0] = static_cast<float>(line.at(-1).end - problem_->time_origin());
  std::fill_n(&values_[front_size], 2 * front_size, 0.0F);
  std::fill_n(&ends_[front_size], 2 * front_size, first_edges_[0]);
}

std::span<const FrontArc> SubsequenceSearch::arcs_into(const LineState& line,
                                                       std::span<const Slot> slots, int index,
                                                       const FrontJob& job, float prize) {
  const float* setups = problem_->setups_into(line.line(), slots[index].family);
  const float places_per_time = 1 / job.width;
  const float first_start = job.first_edge - job.duration;
  const float last_start =
      std::min(job.latest_end - job.duration, first_start + front_size * job.width);
  const float dearest_setup = dearest_arc * prize;
  const LineRules& rules = line.rules();
  const float setup_price = static_cast<float>(rules.cost_of_setup_time(1)) + time_price_;
  std::size_t count = 0;
  for (int from = index - 1, currents = 0; from >= 0 && currents < arc_reach; --from) {
    const Slot& slot = slots[from];
    const float setup = setups[slot.family];
    const float shift = (first_start - setup - first_edges_[from]) * places_per_time;
    const auto offset =
        static_cast<int>(std::clamp<float>(shift + front_size + 0.5F, 1, 2 * front_size));
    arcs_[count] = {from * row_size + offset, setup, setup * setup_price};
    count += static_cast<int>(slot.is_current) |
             static_cast<int>(setup * setup_price <= dearest_setup && setup <= longest_setup_);
    // Jobs that a long one would cover do not count.
    currents += static_cast<int>(slot.is_current && slot.middle <= last_start);
  }
  const std::span arcs(arcs_.data(), count);
  if (rules.is_plain) return arcs;
  for (FrontArc& arc : arcs) {
    arc.cost += static_cast<float>(
        rules.arc_cost(slots[arc.first_label / row_size].family, slots[index].job, 0));
  }
  return arcs;
}

void SubsequenceSearch::store_front(int index, const Slot& slot, const Front& front, float prize) {
  const int first = index * row_size + front_size;
  float* values = &values_[first];
  float* ends = &ends_[first];
  std::int32_t* visited = &visited_[first];
  std::int32_t* parents = &parents_[first];
  // A label also fills the later places until a better one takes over.
  int best = 0;
  float least = no_label;
  for (int place = 0; place < front_size; ++place) {
    best = front.values[place] < least ? place : best;
    least = std::min(least, front.values[place]);
    values[place] = least - prize;
    ends[place] = front.ends[best];
    parents[place] = front.parents[best];
    visited[place] =
        static_cast<std::int32_t>((visited_[front.parents[best]] | slot.bit) & slot.later_bits);
  }
  const auto pad = [](auto* row) {
    std::fill_n(row + front_size, front_size, +row[front_size - 1]);
  };
  pad(values);
  pad(ends);
  pad(visited);
  pad(parents);
}

/// The least value of a line that ends with this slot, and its label.
std::pair<float, int> SubsequenceSearch::best_ending(const LineState& line, int index,
                                                     int family) const {
  const int first = index * row_size + front_size;
  const int last = first + front_size - 1;
  const LineData& data = problem_->line(line.line());
  if (!data.end_cost) return {values_[last], last};
  std::pair<float, int> best{no_label, last};
  for (int label = first; label <= last; ++label) {
    if (values_[label] >= values_[label - 1] || values_[label] > no_label / 2) continue;
    const Time end = static_cast<Time>(ends_[label]) + problem_->time_origin();
    const float paid = time_price_ * ends_[label];
    best = std::min(
        best,
        {values_[label] - paid + static_cast<float>(data.cost_of_ending(end, family)), label});
  }
  return best;
}

std::span<const int> SubsequenceSearch::search(const LineState& line,
                                               std::span<const int> candidates,
                                               std::span<const float> prizes,
                                               std::span<const Column* const> donors,
                                               Random& random) {
  const std::span<const Slot> slots = slots_.draw(line, candidates, prizes, donors, random);
  start_front(line, slots.size());
  const double job_time =
      (static_cast<double>(line.busy_time()) + problem_->typical_duration()) / (line.size() + 1);
  const float width = static_cast<float>(job_time) * front_span / front_size;
  const double setup_time =
      static_cast<double>(line.last().setup_sum) + problem_->typical_duration();
  longest_setup_ = longest_arc * static_cast<float>(setup_time / (line.size() + 1));
  const Labels labels{values_.data(), ends_.data(), visited_.data()};
  time_price_ = steady_time_price(*problem_, line);
  std::pair<float, int> best = best_ending(line, 0, slots[0].family);
  work_ = work_per_slot * std::ssize(slots);
  Front front;
  for (int index = 1; index < std::ssize(slots); ++index) {
    const Slot& slot = slots[index];
    const float prize = prizes[slot.job];
    const FrontJob job = describe(*problem_, line, slot, width);
    extend_front(labels, arcs_into(line, slots, index, job, prize), job, front);
    first_edges_[index] = job.first_edge;
    store_front(index, slot, front, prize - time_price_ * job.duration);
    best = std::min(best, best_ending(line, index, slot.family));
  }
  order_.clear();
  for (int label = best.second; label >= row_size; label = parents_[label])
    order_.push_back(slots[label / row_size].job);
  std::reverse(order_.begin(), order_.end());
  return order_;
}

}  // namespace hopt
