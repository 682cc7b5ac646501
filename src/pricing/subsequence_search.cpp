#include "pricing/subsequence_search.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace hopt {
namespace {

constexpr int most_buckets = 32;
constexpr float no_value = std::numeric_limits<float>::max();

}  // namespace

void SubsequenceSearch::draw_slots(const LineState& line, std::span<const float> prizes,
                                   Random& random) {
  const Problem& problem = *problem_;
  const auto origin = static_cast<double>(problem.time_origin());
  on_line_.resize(problem.job_count());
  slots_.clear();
  const auto add = [&](int job, double middle, bool current) {
    slots_.push_back({static_cast<float>(middle - origin), job, problem.job(job).family, current});
  };
  int first_late = line.size();
  while (first_late > 0 &&
         line.at(first_late - 1).end > problem.job(line.at(first_late - 1).job).due)
    --first_late;
  const double line_end = line.last().end;
  const double tail = line.at(first_late - 1).end;
  for (int position = 0; position < line.size(); ++position) {
    const Visit& visit = line.at(position);
    add(visit.job, 0.5 * (visit.start + visit.end), true);
    on_line_[visit.job] = 1;
  }
  int bits = 0;
  int own = 0;
  const auto& jobs = problem.line(line.line()).jobs;
  const double share = 6 * (line.size() + 2) / jobs.size();
  for (const int job : jobs) {
    const JobData& data = problem.job(job);
    const double prize = prizes[job];
    if (prize <= 0 || (share < 1 && !random.chance(share))) continue;
    if (on_line_[job] && !random.chance(0.5)) continue;
    const std::size_t first = slots_.size();
    const double duration = problem.duration(job, line.line());
    const double earliest = std::max(data.release, line.at(-1).end) + duration;
    const double spare = prize - data.late_penalty;
    double latest = std::min(data.due, data.deadline);
    if (spare > 0 && data.tardiness_weight > 0)
      latest = std::min<double>(data.deadline, data.due + spare / data.tardiness_weight);
    if (earliest <= latest) {
      const int copies = on_line_[job] ? 1 : 1;
      const double span = std::max(std::min(latest, line_end + duration), earliest) - earliest;
      for (int c = 0; c < copies; ++c)
        add(job, earliest + span * (c + random.unit()) / copies - duration / 2, false);
    }
    if (spare > 0 && data.tardiness_weight == 0 && data.due < data.deadline) {
      const double from = random.chance(0.7) ? std::max(tail, earliest) : earliest;
      add(job, random.uniform(from, std::max(from, line_end) + duration / 2), false);
    }
    if (slots_.size() - first + on_line_[job] > 1) {
      const std::uint64_t bit = std::uint64_t{1} << (bits++ % 64);
      for (std::size_t slot = first; slot < slots_.size(); ++slot) slots_[slot].bit = bit;
      if (on_line_[job]) slots_[line.position_of(job)].bit = bit;
    }
  }
  (void)own;
  for (const int job : line.jobs()) on_line_[job] = 0;
  slots_.push_back({-no_value, -1, line.at(-1).family, true, 0, 0, 1});
  std::sort(slots_.begin(), slots_.end(),
            [](const Slot& a, const Slot& b) { return a.time < b.time; });
}

void SubsequenceSearch::label_slot(const LineState& line, int index, float prize, float band) {
  const Problem& problem = *problem_;
  Slot& slot = slots_[index];
  const JobData& data = problem.job(slot.job);
  const Time origin = problem.time_origin();
  const auto release = static_cast<float>(data.release - origin);
  const auto due = static_cast<float>(data.due - origin);
  const auto duration = static_cast<float>(problem.duration(slot.job, line.line()));
  const auto penalty = static_cast<float>(data.late_penalty);
  const auto weight = static_cast<float>(data.tardiness_weight);
  const auto setup_weight = static_cast<float>(problem.setup_weight());
  auto latest = static_cast<float>(data.latest_end - origin);
  if (prize <= penalty) latest = std::min(latest, due);
  const float* setups = problem.setups_into(line.line(), data.family);
  const int buckets = 16;
  const float band_start = slot.time + duration / 2 - band;
  const float buckets_per_time = buckets / (2 * band);
  const float most_setup = 0.7 * prize + 30;

  std::array<float, most_buckets> values;
  std::array<float, most_buckets> ends;
  std::array<int, most_buckets> parents;
  values.fill(no_value);
  int currents_left = 3;
  const Label* labels = labels_.data();
  for (int before = index - 1; before >= 0 && currents_left > 0; --before) {
    const Slot& from = slots_[before];
    currents_left -= from.is_current ? 1 : 0;
    const float setup = setups[from.family];
    if (setup * setup_weight > most_setup && !from.is_current) continue;
    const float gain = setup_weight * setup - prize;
    for (int label = from.first_label; label < from.last_label; ++label) {
      const float end = std::max(release, labels[label].end + setup) + duration;
      if (end > latest) break;
      float value = labels[label].value + gain + (end > due ? penalty + weight * (end - due) : 0);
      value = (labels[label].visited & slot.bit) != 0 ? no_value : value;
      const int bucket =
          static_cast<int>(std::clamp((end - band_start) * buckets_per_time, 0.0F, buckets - 1.0F));
      if (value < values[bucket]) {
        values[bucket] = value;
        ends[bucket] = end;
        parents[bucket] = label;
      }
    }
  }
  slot.first_label = static_cast<int>(labels_.size());
  float least = no_value;
  for (int bucket = 0; bucket < buckets; ++bucket) {
    if (values[bucket] >= least) continue;
    least = values[bucket];
    labels_.push_back({ends[bucket], least, parents[bucket], slot.job,
                       labels_[parents[bucket]].visited | slot.bit});
  }
  slot.last_label = static_cast<int>(labels_.size());
}

std::span<const int> SubsequenceSearch::search(const LineState& line, std::span<const float> prizes,
                                               Random& random) {
  draw_slots(line, prizes, random);
  labels_.assign(1, {static_cast<float>(line.at(-1).end - problem_->time_origin()), 0, -1, -1, 0});
  const float band =
      1.5 * (line.size() > 0 ? static_cast<float>(line.busy_time()) / line.size() : 1) + 1;
  for (int index = 1; index < std::ssize(slots_); ++index) {
    label_slot(line, index, static_cast<float>(prizes[slots_[index].job]), band);
  }
  const auto best =
      std::min_element(labels_.begin(), labels_.end(),
                       [](const Label& a, const Label& b) { return a.value < b.value; });
  order_.clear();
  for (auto label = best - labels_.begin(); label > 0; label = labels_[label].parent)
    order_.push_back(labels_[label].job);
  std::reverse(order_.begin(), order_.end());
  return order_;
}

}  // namespace hopt
