#include "search/feasibility/loose_line.hpp"

#include <limits>

#include "support/first_after.hpp"

namespace hopt {

std::vector<std::uint8_t> detours_on(const Problem& problem, int line, bool is_affordable) {
  constexpr std::uint8_t longest = 16;
  const std::size_t families = problem.family_count();
  std::vector<std::uint8_t> detours(families * families, is_affordable ? longest : 1);
  if (!is_affordable) return detours;
  const Time* setups = problem.setups(line);
  for (std::size_t cell = 0; cell < detours.size(); ++cell) {
    if (setups[cell] != never) detours[cell] = 0;
  }
  // Floyd and Warshall's rule. The extra family is left out, as few instances have jobs of it.
  for (std::size_t via = 0; via + 1 < families; ++via) {
    const std::uint8_t* onwards = &detours[via * families];
    for (std::size_t from = 0; from < families; ++from) {
      std::uint8_t* row = &detours[from * families];
      const int so_far = row[via] + 1;
      for (std::size_t to = 0; to < families; ++to) {
        row[to] = static_cast<std::uint8_t>(std::min<int>(row[to], so_far + onwards[to]));
      }
    }
  }
  return detours;
}

LooseLine::LooseLine(const Problem& problem, int line, const RuleWeights* weights,
                     const std::uint8_t* detours)
    : rules_(problem.rules(line)),
      detours_(detours),
      weights_(weights),
      start_weights_(weights + problem.job_count() + line),
      stops_{{.end = {problem.line(line).available, problem.line(line).initial_family}}} {
  retime();
}

int LooseLine::position_at(Time time) const {
  // A time warp can turn the clock back, so this is a place near that time, not always the first.
  return first_after(time, size(), [&](int position) { return stops_[position + 1].end.time; });
}

int LooseLine::first_of_run(int position) const {
  const bool idles_for_breaks = rules_.calendar != nullptr;
  while (position > 0 && (idles_for_breaks || stops_[position + 1].idle == 0)) {
    --position;
    if (stops_[position + 1].excess > 0) break;
  }
  return position;
}

double LooseLine::price_with_suffix(LooseEnd end, int position, double limit,
                                    std::int64_t& work) const {
  const bool has_breaks = rules_.calendar != nullptr;
  for (; position < size(); ++position) {
    ++work;
    end = then(end, jobs_[position]);
    const Stop& stop = stops_[position + 1];
    const Time delay = end.time - stop.end.time;
    const double unchanged = end.price + price() - stop.end.price;
    if (delay == 0 || (delay < 0 && stop.lateness_behind == 0)) return unchanged;
    if (delay > 0 && delay <= stop.slack && !has_breaks) return unchanged;
    double least = unchanged;
    if (delay > stop.slack) {
      least += has_breaks ? 0 : stop.lowest_weight * static_cast<double>(delay - stop.slack);
    } else if (delay < 0) {
      const double most_gain = stop.highest_weight * static_cast<double>(-delay);
      least -= has_breaks ? stop.lateness_behind : std::min(stop.lateness_behind, most_gain);
    }
    if (least > limit) return least;
  }
  return end.price;
}

void LooseLine::replace(int begin, int end, std::span<const int> jobs) {
  jobs_.insert(jobs_.erase(jobs_.begin() + begin, jobs_.begin() + end), jobs.begin(), jobs.end());
}

void LooseLine::retime() {
  stops_.resize(jobs_.size() + 1);
  stops_.front() = {.end = stops_.front().end};
  stops_.front().end.forbidden_price = start_weights_->after;
  faults_.clear();
  for (int position = 0; position < size(); ++position) {
    const LooseEnd& end = before(position);
    const Stop& stop = stops_[position + 1] = visit(end, jobs_[position]);
    if (rules_.setup(end.family, stop.end.family) == never) faults_.push_back({position, true});
    if (stop.excess > 0) faults_.push_back({position, false});
  }
  stops_.back().lowest_weight = std::numeric_limits<double>::max();
  for (int position = size(); position-- > 0;) {
    const Stop& next = stops_[position + 1];
    const int job = jobs_[position];
    const double weight = weights_[job].deadline;
    Stop& stop = stops_[position];
    stop.lateness_behind = next.lateness_behind + weight * static_cast<double>(next.excess);
    stop.highest_weight = std::max(next.highest_weight, next.excess > 0 ? weight : 0);
    stop.lowest_weight = std::min(next.lowest_weight, weight);
    stop.slack = next.idle + std::min(next.slack, rules_.jobs[job].latest_end - next.end.time);
  }
}

}  // namespace hopt
