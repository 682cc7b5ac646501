#include "search/spreading.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <tuple>

#include "search/exchange.hpp"

namespace hopt {
namespace {

// Work counts the moves tried. One on a long line counts for more.
constexpr std::int64_t most_spreading_work = 100'000;
constexpr std::int64_t spreading_work_between_checks = 2'000;
constexpr int jobs_per_work = 16;
/// A job is tried this many places before and after the time at which it runs now.
constexpr int reach = 3;

struct Load {
  Time finish = 0;
  Time durations = 0;
};

/// Of two lines; less is better.
auto unevenness(const Load& first, const Load& second) {
  return std::tuple(std::max(first.finish, second.finish),
                    std::max(first.durations, second.durations),
                    std::min(first.finish, second.finish));
}

Load load_of(const LineState& line) {
  return {line.finish(), line.busy_time() - line.last().setup_sum};
}

class Spreader {
 public:
  Spreader(Plan& plan, const StopCheck& should_stop) : plan_(&plan), should_stop_(&should_stop) {}

  /// Tries each job once: the lines that finish last come first, and their last jobs. Returns
  /// whether another sweep may gain more.
  bool sweep() {
    std::vector<int> lines(plan_->lines().size());
    std::iota(lines.begin(), lines.end(), 0);
    std::stable_sort(lines.begin(), lines.end(), [&](int a, int b) {
      return plan_->line(a).finish() > plan_->line(b).finish();
    });
    bool has_gained = false;
    for (std::size_t depth = 0, deepest = 1; depth < deepest; ++depth) {
      for (const int line : lines) {
        const std::size_t size = plan_->line(line).size();
        deepest = std::max(deepest, size);
        if (is_over()) return false;
        if (depth < size && improve(line, static_cast<int>(size - 1 - depth))) has_gained = true;
      }
    }
    return has_gained;
  }

 private:
  bool is_over() {
    if (++work_ >= most_spreading_work) return true;
    if (work_ < next_check_) return false;
    next_check_ = work_ + spreading_work_between_checks;
    return *should_stop_ && (*should_stop_)();
  }

  /// Makes the move or swap of this job that leaves its line and the other most even.
  bool improve(int line, int position) {
    const Block job{line, position, position + 1};
    const Visit& visit = plan_->line(line).at(position);
    std::optional<Exchange> best;
    decltype(unevenness({}, {})) best_result;
    const auto consider = [&](const Block& partner) {
      const bool is_earlier = partner.line == line && partner.end <= position;
      if (partner.line == line && !is_earlier && partner.begin <= position) return;
      const Exchange move = is_earlier ? Exchange{partner, job} : Exchange{job, partner};
      const LineState& other = plan_->line(partner.line);
      work_ +=
          1 + (plan_->line(line).size() - position + other.size() - partner.end) / jobs_per_work;
      if (exchange_delta(*plan_, move, 0) > 0) return;
      const auto result = unevenness_after(move);
      if (result >= unevenness(load_of(plan_->line(line)), load_of(other))) return;
      if (best && result >= best_result) return;
      best = move;
      best_result = result;
    };
    for (const int index : plan_->problem().lines_of(visit.job)) {
      const LineState& other = plan_->line(index);
      const int middle = other.position_at(visit.start);
      const int last = std::min(middle + reach, other.size());
      if (last < other.size()) consider({index, other.size(), other.size()});
      for (int place = last; place >= std::max(middle - reach, 0); --place) {
        consider({index, place, place});
        if (place < other.size()) consider({index, place, place + 1});
      }
      if (work_ >= most_spreading_work) break;
    }
    if (!best) return false;
    exchanger_.apply(*plan_, *best);
    return true;
  }

  [[nodiscard]] std::tuple<Time, Time, Time> unevenness_after(const Exchange& move) const {
    const auto& [first, second] = move;
    if (first.line != second.line) {
      return unevenness(load_after(first, {second}), load_after(second, {first}));
    }
    const Load load = load_after({first.line, first.begin, second.end},
                                 {second, {first.line, first.end, second.begin}, first});
    return unevenness(load, load);
  }

  [[nodiscard]] Load load_after(const Block& leaving, std::initializer_list<Block> arriving) const {
    const LineState& line = plan_->line(leaving.line);
    const Time* durations = line.rules().durations;
    Load load = load_of(line);
    int size = line.size() - leaving.size();
    for (int at = leaving.begin; at < leaving.end; ++at)
      load.durations -= durations[line.jobs()[at]];
    LineEnd end = line.before(leaving.begin);
    for (const Block& block : arriving) {
      size += block.size();
      for (int at = block.begin; at < block.end; ++at) {
        const int job = plan_->line(block.line).jobs()[at];
        end = line.after_job(end, job);
        load.durations += durations[job];
      }
    }
    load.finish = size == 0 ? 0 : line.end_with_suffix(end, leaving.end);
    return load;
  }

  Plan* plan_;
  const StopCheck* should_stop_;
  Exchanger exchanger_;
  std::int64_t work_ = 0;
  std::int64_t next_check_ = 0;
};

}  // namespace

Draft spread(const Problem& problem, const Draft& draft, const StopCheck& should_stop) {
  Plan plan(problem);
  plan.load(draft);
  Spreader spreader(plan, should_stop);
  while (spreader.sweep()) {
  }
  return plan.draft();
}

}  // namespace hopt
