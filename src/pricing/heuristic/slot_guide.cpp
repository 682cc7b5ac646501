#include "pricing/heuristic/slot_guide.hpp"

#include <algorithm>
#include <iterator>

#include "support/first_after.hpp"

namespace hopt {
namespace {

constexpr int waves = 3;
// In each wave, for each job that the line has.
constexpr double candidates_per_job = 3.2;
// The chance that a job of the line is a candidate for another place, and the most that are.
constexpr double move_chance = 0.4;
constexpr double most_moved = 24;
// Neighbouring anchors that are compared by their setups.
constexpr int anchors_compared = 10;

// Time is priced at this share of what the jobs within this many positions earn by it.
constexpr float time_price_share = 0.7F;
constexpr int time_price_reach = 3;
// As a share of what a job earns.
constexpr float promise_noise = 0.3F;
// The setup at a candidate's loose end counts less, since the chain may go on to a better one.
constexpr float loose_end_share = 0.5F;
constexpr float longest_loose_end = 3;  // In typical durations.
constexpr float inherited_loss = 0.5F;

constexpr float far_away = 0x1p100F;

}  // namespace

void SlotGuide::anchor_present_jobs(const LineState& line, std::span<const float> prizes) {
  const Time origin = problem_->time_origin();
  const auto earned = [&](int first, int last) {
    float sum = 0;
    for (int position = first; position <= last; ++position) {
      const Visit& visit = line.at(position);
      const auto cost = static_cast<float>(visit.cost_sum - line.at(position - 1).cost_sum);
      sum += std::max(prizes[visit.job] - cost, 0.0F);
    }
    return sum;
  };
  noise_ = promise_noise * earned(0, line.size() - 1) / static_cast<float>(line.size() + 1);
  anchors_.clear();
  for (int position = -1; position < line.size(); ++position) {
    const int first = std::max(position - time_price_reach + 1, 0);
    const int last = std::min(position + time_price_reach, line.size() - 1);
    const auto time = static_cast<float>(line.at(last).end - line.at(first - 1).end + 1);
    const Visit& visit = line.at(position);
    anchors_.push_back({.start = static_cast<float>(visit.start - origin),
                        .end = static_cast<float>(visit.end - origin),
                        .time_price = time_price_share * earned(first, last) / time,
                        .family = visit.family,
                        .job = visit.job,
                        .position = position});
  }
}

int SlotGuide::anchors_ending_by(float time) const {
  if (time >= anchors_.back().end) return static_cast<int>(anchors_.size());
  return first_after(time, static_cast<int>(anchors_.size()),
                     [&](int at) { return anchors_[at].end; });
}

void SlotGuide::attach(const LineState& line, int job, float prize, Random& random) {
  prize -= static_cast<float>(line.rules().job_cost(job));
  const JobData& data = problem_->job(job);
  const Time origin = problem_->time_origin();
  const auto duration = static_cast<float>(line.rules().durations[job]);
  const auto release = static_cast<float>(data.release - origin);
  const auto due = static_cast<float>(data.due - origin);
  const auto weight = static_cast<float>(data.tardiness_weight);
  const auto penalty = static_cast<float>(data.late_penalty);
  const float pays_until = prize > penalty && weight > 0 ? due + (prize - penalty) / weight : due;
  const float latest = std::min(pays_until, static_cast<float>(data.latest_end - origin));

  const bool follows = random.below(2) == 0;
  const float earliest_anchor = release + (follows ? 0 : duration);
  const int first =
      std::max(earliest_anchor < anchors_[0].end ? 0 : anchors_ending_by(earliest_anchor) - 1, 0);
  const int stop = std::min<int>(anchors_ending_by(latest + (follows ? -duration : duration)) + 1,
                                 std::ssize(anchors_));
  if (first >= stop) return;
  const float* into = problem_->setups_into(line.line(), data.family);
  const float* from = problem_->setups_from(line.line(), data.family);
  const float* joint = follows ? into : from;
  const int compared = std::min(anchors_compared, (stop - first + 1) / 2);
  const int begin = random.between(first - compared + 1, stop - 1);
  int chosen = std::max(begin, first);
  float setup = far_away;
  for (int index = chosen; index < std::min(begin + compared, stop); ++index) {
    const float each = anchors_[index].job == job ? far_away : joint[anchors_[index].family];
    chosen = each < setup ? index : chosen;
    setup = std::min(setup, each);
  }
  const Anchor& anchor = anchors_[chosen];
  const float start =
      std::max(release, follows ? anchor.end + setup : anchor.start - setup - duration);
  if (setup > unreachable_time || start + duration / 2 > latest || (!follows && anchor.job < 0))
    return;

  const auto loose_end = [&](int distance) {
    const int position = std::max(anchor.position + (follows ? distance : -distance), -1);
    return position >= line.size() ? 0 : (follows ? from : into)[line.at(position).family];
  };
  const float longest = longest_loose_end * static_cast<float>(problem_->typical_duration());
  const float setups = setup + loose_end_share * std::min({loose_end(1), loose_end(2), longest});
  const float end = start + duration;
  const Cost listed = line.rules().changeover_cost(follows ? anchor.family : data.family,
                                                   follows ? data.family : anchor.family, 0);
  const float promise = prize - static_cast<float>(listed) -
                        (end > due ? penalty + weight * (end - due) : 0) -
                        static_cast<float>(line.rules().cost_of_setup_time(1)) * setups -
                        anchor.time_price * (duration + setups) - anchor.loss;
  candidates_.push_back({promise + noise_ * static_cast<float>(random.unit()),
                         {start, end, anchor.time_price, inherited_loss * std::max(-promise, 0.0F),
                          data.family, job, anchor.position}});
}

void SlotGuide::accept_best_candidates(int count) {
  if (std::ssize(candidates_) > count) {
    std::nth_element(candidates_.begin(), candidates_.begin() + count, candidates_.end(),
                     [](const Candidate& a, const Candidate& b) { return a.promise > b.promise; });
    candidates_.resize(count);
  }
  for (const Candidate& candidate : candidates_) proposed_.push_back(candidate.anchor);
}

std::span<const SlotGuide::Anchor> SlotGuide::propose(const LineState& line,
                                                      std::span<const int> jobs,
                                                      std::span<const float> prizes, double per_job,
                                                      Random& random) {
  anchor_present_jobs(line, prizes);
  proposed_.clear();
  for (const int job : line.jobs()) is_present_[job] = 1;
  const double room = line.size() + 2;
  const auto draws =
      static_cast<int>(std::min(candidates_per_job * room, static_cast<double>(jobs.size())));
  const double moved_share = std::min(move_chance, most_moved / room);
  for (int wave = 0; wave < waves; ++wave) {
    candidates_.clear();
    for (int draw = 0; draw < draws; ++draw) {
      const int job = random.pick(jobs);
      if (prizes[job] > 0 && is_present_[job] == 0) attach(line, job, prizes[job], random);
    }
    for (const int job : line.jobs()) {
      if (random.chance(moved_share)) attach(line, job, prizes[job], random);
    }
    const auto known = std::ssize(proposed_);
    accept_best_candidates(static_cast<int>(per_job * room / waves));
    if (wave + 1 == waves) break;
    const auto ends_earlier = [](const Anchor& a, const Anchor& b) { return a.end < b.end; };
    std::sort(proposed_.begin() + known, proposed_.end(), ends_earlier);
    merged_.clear();
    std::merge(anchors_.begin(), anchors_.end(), proposed_.begin() + known, proposed_.end(),
               std::back_inserter(merged_), ends_earlier);
    std::swap(anchors_, merged_);
  }
  for (const int job : line.jobs()) is_present_[job] = 0;
  return proposed_;
}

}  // namespace hopt
