#include "search/inserter.hpp"

#include <algorithm>
#include <cmath>

#include "search/makespan.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

// Costing a position may take all jobs behind it. Once that could come to so many, only positions
// near a line's end are costed, so that one insertion never takes much more than a millisecond.
constexpr std::int64_t most_jobs_timed = 1 << 18;
constexpr int longest_tail_then = 16;
// With earliness, positions are costed in the order of their estimates, up to either of these.
constexpr int most_estimates_costed = 12;
constexpr int jobs_timed_for_estimates = 1500;

ScannedJob describe_job(const Problem& problem, int job, float time_price) {
  const JobData& data = problem.job(job);
  const Time origin = problem.time_origin();
  return {.release = static_cast<float>(data.release - origin),
          .due = static_cast<float>(data.due - origin),
          .latest_end = static_cast<float>(data.latest_end - origin),
          .late_penalty = static_cast<float>(data.late_penalty),
          .tardiness_weight = static_cast<float>(data.tardiness_weight),
          .setup_price = static_cast<float>(problem.rules(0).cost_of_setup_time(1)) + time_price,
          .least_jump = static_cast<float>(problem.least_jump())};
}

constexpr int work_to_scan_a_block = 3;
constexpr int work_to_cost_a_gap = 6;

Time extra_time(const Problem& problem, const LineState& line, int job, int position) {
  const JobData& data = problem.job(job);
  Time time = problem.setup(line.line(), line.at(position - 1).family, data.family);
  if (position < line.size()) {
    const Visit& next = line.at(position);
    time += problem.setup(line.line(), data.family, next.family) - next.setup;
  }
  return time + problem.duration(job, line.line()) - data.shortest_duration;
}

}  // namespace

Inserter::Inserter(const Problem& problem)
    : problem_(&problem),
      scan_(problem.kernel() == Kernel::vector ? vector_scan() : scalar_scan()),
      scanned_lines_(problem.line_count()),
      owners_(problem.job_count() / GapBlock::size + problem.line_count() + 1),
      bounds_(owners_.size() * GapBlock::size),
      selected_(bounds_.size() + GapBlock::size) {}

float Inserter::scan(int job, std::span<const LineState> lines, std::span<const int> candidates,
                     float time_price) {
  const Problem& problem = *problem_;
  const JobData& data = problem.job(job);
  ScannedLine* scanned = scanned_lines_.data();
  int blocks = 0;
  for (const int index : candidates) {
    const LineState& line = lines[index];
    const Time duration = problem.duration(job, index);
    const LineRules& rules = line.rules();
    const Cost own_cost =
        rules.is_plain ? 0
                       : rules.job_cost(job) +
                             (line.size() == 0 && rules.unused_family >= 0 ? rules.fixed_cost : 0);
    *scanned++ = {
        .gaps = line.gaps(),
        .setups_into = problem.setups_into(index, data.family),
        .setups_from = problem.setups_from(index, data.family),
        .gap_count = line.size() + 1,
        .duration = static_cast<float>(duration - problem.float_time_error()),
        .surcharge = time_price * static_cast<float>(duration - data.shortest_duration) +
                     static_cast<float>(own_cost),
        .most_gain = static_cast<float>(line.cost() + problem.makespan_weight() * line.finish())};
    for (int gap = 0; gap <= line.size(); gap += GapBlock::size) owners_[blocks++] = {index, gap};
  }
  blocks_scanned_ = blocks;
  work_ += work_to_scan_a_block * blocks;
  const float least = scan_.bound(describe_job(problem, job, time_price),
                                  {scanned_lines_.data(), scanned}, bounds_.data());
  return problem.has_priced_arcs() && problem.has_setups() ? add_listed_costs(job, lines) : least;
}

/// The scan knows changeovers only by their time. Returns the least bound.
float Inserter::add_listed_costs(int job, std::span<const LineState> lines) {
  const int family = problem_->job(job).family;
  float least = closed_gap;
  for (std::size_t block = 0; block < blocks_scanned_; ++block) {
    const LineState& line = lines[owners_[block].line];
    const GapBlock& gaps = line.gaps()[owners_[block].first_gap / GapBlock::size];
    const auto listed = [&](int from, int to) { return line.rules().changeover_cost(from, to, 0); };
    for (int lane = 0; lane < GapBlock::size; ++lane) {
      float& bound = bounds_[block * GapBlock::size + lane];
      if (bound == closed_gap) continue;
      const int before = gaps.family_before[lane];
      const int after = gaps.family_after[lane];
      bound += static_cast<float>(listed(before, family) + listed(family, after) -
                                  listed(before, after));
      least = std::min(least, bound);
    }
  }
  return least;
}

std::optional<Insertion> Inserter::best_with_idle_time(int job, std::span<const LineState> lines,
                                                       std::span<const int> candidates, Cost limit,
                                                       std::uint64_t salt,
                                                       const InsertionStyle& style) {
  estimates_.clear();
  for (const int line : candidates) {
    work_ += 2 * (lines[line].size() + 1);
    for (int position = 0; position <= lines[line].size(); ++position) {
      const double score = lines[line].idle_times()->estimate(job, position);
      if (std::isinf(score)) continue;
      const std::uint64_t rank = scramble(++salt);
      if (!style.blinks_at(rank)) estimates_.push_back({score, rank, line, position});
    }
  }
  const auto last =
      estimates_.begin() + std::min<std::size_t>(estimates_.size(), most_estimates_costed);
  std::partial_sort(estimates_.begin(), last, estimates_.end());
  std::optional<Insertion> best;
  IdleTimes::take_jobs_timed();
  std::int64_t timed = 0;
  for (auto each = estimates_.begin(); each != last && timed < jobs_timed_for_estimates; ++each) {
    if (each != estimates_.begin() && each->score > static_cast<double>(limit)) break;
    const LineState& line = lines[each->line];
    const Cost delta = line.cost_with(job, each->position, line.cost() + limit) - line.cost();
    timed += IdleTimes::take_jobs_timed();
    if (delta > limit) continue;
    best = {each->line, each->position, delta};
    limit = delta - 1;
  }
  work_ += 2 * timed;
  return best;
}

std::optional<Insertion> Inserter::best(int job, std::span<const LineState> lines,
                                        std::span<const int> candidates, Cost limit,
                                        std::uint64_t salt, const InsertionStyle& style) {
  if (problem_->has_earliness())
    return best_with_idle_time(job, lines, candidates, limit, salt, style);
  if (problem_->is_separable()) {
    const float least = scan(job, lines, candidates, style.time_price);
    return choose<false>(job, lines, least, limit, salt, style);
  }
  // Most positions leave the makespan as it is. Of those, the best keeps it lowest in the long run.
  InsertionStyle frugal = style;
  frugal.time_price +=
      static_cast<float>(problem_->makespan_weight()) / static_cast<float>(problem_->line_count());
  const float least = scan(job, lines, candidates, frugal.time_price);
  return choose<true>(job, lines, least, limit, salt, frugal);
}

template <bool WithMakespan>
std::optional<Insertion> Inserter::choose(int job, std::span<const LineState> lines, float least,
                                          Cost limit, std::uint64_t salt,
                                          const InsertionStyle& style) {
  const Makespan makespan = WithMakespan ? Makespan(lines) : Makespan();
  const std::span bounds(bounds_.data(), blocks_scanned_ * GapBlock::size);
  // The price of time must not keep out a job that is worth its cost.
  auto best_score = static_cast<float>(WithMakespan ? infeasible / 4 : limit);
  if (least > best_score) return std::nullopt;

  std::optional<Insertion> best;
  std::uint64_t best_rank = 0;
  std::int64_t jobs_timed = 0;
  const auto consider = [&](unsigned index) {
    const std::uint64_t rank = scramble(salt + index);
    const auto beats_best = [&](float score) {
      return score < best_score || (score == best_score && rank >= best_rank);
    };
    if (!beats_best(bounds[index]) || style.blinks_at(rank)) return;
    const BlockOwner& owner = owners_[index / GapBlock::size];
    const LineState& line = lines[owner.line];
    const int position = owner.first_gap + static_cast<int>(index % GapBlock::size);
    if (jobs_timed > most_jobs_timed && line.size() - position > longest_tail_then) return;
    jobs_timed += line.size() - position;
    const float surcharge =
        style.time_price == 0
            ? 0
            : style.time_price * static_cast<float>(extra_time(*problem_, line, job, position));
    const Cost most = static_cast<Cost>(best_score - surcharge) + 1;
    const Cost weight = WithMakespan ? problem_->makespan_weight() : 0;
    const Cost most_for_line =
        most + (line.finish() == makespan.time() ? weight * line.finish() : 0);
    Cost delta = line.cost_with(job, position, line.cost() + most_for_line) - line.cost();
    work_ += work_to_cost_a_gap + (problem_->has_tardiness() ? (line.size() - position) / 2 : 0);
    if (delta > most_for_line) return;
    if constexpr (WithMakespan) {
      const Time finish = line.finish_with(job, position);
      delta += weight * (makespan.with({owner.line, finish}) - makespan.time());
      if (delta > limit) return;
    }
    // Rounding may put a score just under its bound; the bound then stands for it.
    const float score = std::max(static_cast<float>(delta) + surcharge, bounds[index]);
    if (!beats_best(score)) return;
    best = {owner.line, position, delta};
    best_score = score;
    best_rank = rank;
  };

  // The lowest bound is usually met, which settles all other gaps at once.
  // Late positions come first: they are quick to cost, and their scores cut the others short.
  for (int left = scan_.select(bounds, least, selected_.data()); left-- > 0;) {
    consider(selected_[left]);
  }
  if (best_score == least) return best;
  for (int left = scan_.select(bounds, best_score, selected_.data()); left-- > 0;) {
    if (bounds[selected_[left]] > least) consider(selected_[left]);
  }
  return best;
}

}  // namespace hopt
