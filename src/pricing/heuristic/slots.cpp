#include "pricing/heuristic/slots.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace hopt {
namespace {

/// About how many slots are offered for each job that the line has.
struct Offers {
  double guided = 0;
  double at_random = 0;
};

constexpr Offers usual_offers{.guided = 1.8, .at_random = 0.7};
// The guide seldom offers the jobs that pay a flat penalty, or could escape one.
constexpr Offers offers_with_flat_penalties{.guided = 1.5, .at_random = 1.8};
// For a job that is worth its flat penalty: the chance that it is offered late.
constexpr double late_chance = 0.4;
// Jobs that pay a flat penalty are mostly best kept out of the others' way, at the line's end.
constexpr double tail_chance = 0.7;
constexpr int gap_draws = 10;

/// When the last job that is on time ends.
Time start_of_late_tail(const Problem& problem, const LineState& line) {
  int position = line.size() - 1;
  while (position >= 0 && line.at(position).end > problem.job(line.at(position).job).due)
    --position;
  return line.at(position).end;
}

/// Of a few random gaps from `first` on, the one where a job of this family adds the least setup.
int good_gap(const LineState& line, int family, int first, Random& random) {
  int best = line.size();
  Time least = never;
  for (int draw = 0; draw < gap_draws; ++draw) {
    const int gap = random.between(first, line.size());
    Time added = line.setup(line.at(gap - 1).family, family);
    if (gap < line.size()) added += line.setup(family, line.at(gap).family) - line.at(gap).setup;
    best = added < least ? gap : best;
    least = std::min(least, added);
  }
  return best;
}

}  // namespace

void Slots::add(int job, double middle, bool is_current) {
  drawn_.push_back({static_cast<float>(middle - static_cast<double>(problem_->time_origin())), job,
                    problem_->job(job).family, is_current});
}

void Slots::offer(const LineState& line, int job, double prize, Time tail_start, Random& random) {
  const JobData& data = problem_->job(job);
  const auto duration = static_cast<double>(problem_->duration(job, line.line()));
  const auto line_end = static_cast<double>(line.last().end);
  const double earliest = static_cast<double>(std::max(data.release, line.at(-1).end)) + duration;
  const double left_if_late = prize - static_cast<double>(data.late_penalty);
  auto latest = static_cast<double>(data.due);
  if (left_if_late > 0 && data.tardiness_weight > 0) {
    latest += left_if_late / static_cast<double>(data.tardiness_weight);
  }
  latest = std::min(latest, static_cast<double>(data.deadline));
  const bool pays_at_any_time =
      left_if_late > 0 && data.tardiness_weight == 0 && data.due < data.deadline;
  if (pays_at_any_time && (earliest > latest || random.chance(late_chance))) {
    const double from =
        random.chance(tail_chance) ? std::max(static_cast<double>(tail_start), earliest) : earliest;
    const int gap = good_gap(line, data.family, line.position_at(static_cast<Time>(from)), random);
    add(job, static_cast<double>(line.at(gap - 1).end) + random.uniform(-0.1, 0.1) * duration,
        false);
  } else if (earliest <= latest) {
    const double end = random.uniform(earliest, std::clamp(line_end + duration, earliest, latest));
    add(job, end - duration / 2, false);
  }
}

/// Only around the successions that are new, so that the search can cross the two schedules.
void Slots::take_from(const Column& donor, const LineState& line, std::span<const float> prizes) {
  const std::vector<int>& jobs = donor.jobs;
  const auto is_new = [&](int position) {
    return position < std::ssize(jobs) &&
           offered_after_[jobs[position]] != (position == 0 ? -1 : jobs[position - 1]);
  };
  LineEnd end = line.before(0);
  for (int position = 0; position < std::ssize(jobs); ++position) {
    const int job = jobs[position];
    end = line.after_job(end, job);
    if (end.cost >= infeasible) return;
    if (prizes[job] <= 0 || !(is_new(position) || is_new(position + 1))) continue;
    add(job, static_cast<double>(2 * end.time - line.rules().durations[job]) / 2, false);
    offered_after_[job] = position == 0 ? -1 : jobs[position - 1];
  }
}

// Bins first, then an insertion sort: a comparison sort's mispredictions would take longer than the
// dynamic program that follows.
void Slots::sort_by_time() {
  const auto [first, last] =
      std::minmax_element(drawn_.begin(), drawn_.end(),
                          [](const Slot& a, const Slot& b) { return a.middle < b.middle; });
  const int bins = 2 * static_cast<int>(drawn_.size());
  const float low = first->middle;
  const float bins_per_time = static_cast<float>(bins - 1) / (last->middle - low + 1);
  const auto bin_of = [&](const Slot& slot) {
    return static_cast<int>((slot.middle - low) * bins_per_time);
  };
  bin_starts_.assign(bins + 1, 0);
  bin_starts_[0] = 1;
  for (const Slot& slot : drawn_) ++bin_starts_[bin_of(slot) + 1];
  std::partial_sum(bin_starts_.begin(), bin_starts_.end(), bin_starts_.begin());
  slots_.resize(drawn_.size() + 1);
  for (const Slot& slot : drawn_) slots_[bin_starts_[bin_of(slot)]++] = slot;
  for (auto next = slots_.begin() + 1; next != slots_.end(); ++next) {
    for (auto place = next; place->middle < place[-1].middle; --place) std::swap(*place, place[-1]);
  }
}

// A bit is free again after its job's last slot. Labels carry it for a few slots more, so it then
// waits its turn. If too few are free, a job keeps only one slot, its present one if it has that:
// so the line as it stands is always among the choices.
void Slots::assign_bits() {
  constexpr std::size_t resting_bits = 4;
  // A job whose slots are further apart than this leaves more bits to the others.
  constexpr int far = 40;
  constexpr std::size_t bits_left_by_far_slots = 14;
  for (int index = 1; index < std::ssize(slots_); ++index) tallies_[slots_[index].job].last = index;
  std::array<std::uint32_t, 32> queue{};
  std::size_t taken = 0;
  std::size_t freed = 0;
  for (; freed < queue.size(); ++freed) queue[freed] = 1U << freed;
  std::uint32_t in_use = 0;
  int kept = 1;
  for (int index = 1; index < std::ssize(slots_); ++index) {
    Slot slot = slots_[index];
    Tally& tally = tallies_[slot.job];
    bool is_kept = !tally.is_closed;
    if (is_kept && tally.bit == 0 && index < tally.last) {
      if (freed - taken > (tally.last - index > far ? bits_left_by_far_slots : resting_bits)) {
        in_use |= tally.bit = queue[taken++ % queue.size()];
      } else {
        is_kept = tally.is_closed = slot.is_current;
      }
    }
    slot.bit = tally.bit;
    if (index == tally.last) {
      if (tally.bit != 0) queue[freed++ % queue.size()] = tally.bit;
      in_use &= ~std::exchange(tally, {}).bit;
    }
    slot.later_bits = in_use;
    if (is_kept) slots_[kept++] = slot;
  }
  slots_.resize(kept);
}

std::span<const Slot> Slots::draw(const LineState& line, std::span<const int> candidates,
                                  std::span<const float> prizes,
                                  std::span<const Column* const> donors, Random& random) {
  drawn_.clear();
  for (int position = 0; position < line.size(); ++position) {
    const Visit& visit = line.at(position);
    add(visit.job, static_cast<double>(visit.start + visit.end) / 2, true);
    offered_after_[visit.job] = line.at(position - 1).job;
  }
  for (const Column* donor : donors) take_from(*donor, line, prizes);
  for (const Slot& slot : drawn_) offered_after_[slot.job] = unoffered;
  const Time tail_start = start_of_late_tail(*problem_, line);
  const Offers offers = problem_->has_flat_penalties() ? offers_with_flat_penalties : usual_offers;
  const auto draws = static_cast<int>(offers.at_random * (line.size() + 2));
  for (int draw = 0; draw < draws && !candidates.empty(); ++draw) {
    const int job = random.pick(candidates);
    const double prize = prizes[job] - static_cast<float>(line.rules().job_cost(job));
    if (prize > 0) offer(line, job, prize, tail_start, random);
  }
  const auto origin = static_cast<double>(problem_->time_origin());
  for (const SlotGuide::Anchor& place :
       guide_.propose(line, candidates, prizes, offers.guided, random)) {
    add(place.job, origin + (place.start + place.end) / 2, false);
  }
  slots_.assign(1, {.middle = -0x1p100F, .family = line.at(-1).family, .is_current = true});
  if (drawn_.empty()) return slots_;
  sort_by_time();
  assign_bits();
  return slots_;
}

}  // namespace hopt
