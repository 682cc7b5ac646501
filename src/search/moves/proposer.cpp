#include "search/moves/proposer.hpp"

#include <algorithm>
#include <limits>

namespace hopt {
namespace {

using Shape = MoveType::Shape;

constexpr int most_choices = 16;
// A reversed block is timed job by job, so it pays to look further for a good one.
constexpr int most_reversal_choices = 64;
constexpr int fewest_jobs_a_batch = 3;
constexpr int most_batches = 6;
constexpr int anywhere = 1 << 20;
/// As the longest block: whole runs of jobs of one family.
constexpr int batches = -1;
constexpr float no_choice = std::numeric_limits<float>::max();

/// The position of the least value; of equals, the first.
template <class ValueAt>
[[gnu::always_inline]] inline int least_in(int first, int last, const ValueAt& value_at) {
  if (first >= last) return first;
  int best = first;
  float least = no_choice;
  for (int position = first; position <= last; ++position) {
    const float value = value_at(position);
    best = value < least ? position : best;
    least = std::min(least, value);
  }
  return best;
}

/// The jobs of [first, middle) and of [middle, last) trade places.
void rotate_jobs(const SoftLine& line, int first, int middle, int last, SmallMove& move) {
  move.splice(line, first).add(&line, middle, last).add(&line, first, middle).add_rest(last);
}

void exchange(const Segment& a, const Segment& b, SmallMove& move) {
  move.splice(*a.line, a.begin).add(b).add_rest(a.end);
  move.splice(*b.line, b.begin).add(a).add_rest(b.end);
}

/// Judged by a sample: a changeover takes about as long as the one back, so a good run of jobs is
/// good backwards too.
bool has_symmetric_setups(const Problem& problem) {
  Random random(0);
  int symmetric = 0;
  constexpr int samples = 100;
  for (int sample = 0; sample < samples; ++sample) {
    const int line = random.below(problem.line_count());
    const int from = random.pick(problem.jobs()).family;
    const int to = random.pick(problem.jobs()).family;
    const auto [shorter, longer] =
        std::minmax({problem.setup(line, from, to), problem.setup(line, to, from)});
    symmetric += longer - shorter <= shorter / 4 ? 1 : 0;
  }
  return 2 * symmetric > samples;
}

}  // namespace

std::vector<MoveType> move_types(const Problem& problem) {
  const bool has_setups = problem.has_setups();
  const int length = problem.job_count() / problem.line_count();
  const bool has_optional = problem.has_optional_jobs();
  const bool has_batches =
      has_setups && problem.job_count() >= fewest_jobs_a_batch * problem.family_count();
  const bool is_reversible = has_setups && has_symmetric_setups(problem);
  std::vector<MoveType> types;
  for (const int reach : {2, 6, 20, anywhere}) {
    if (reach > length && reach != 2 && reach != anywhere) continue;
    const int choices = has_setups ? std::min(reach + 1, most_choices) : 1;
    for (const int longest : {1, 3, 8}) {
      if (longest == 8 && !has_setups) continue;
      types.push_back({Shape::shift, longest, reach, choices});
      types.push_back({Shape::swap, longest, reach, choices});
      if (problem.line_count() == 1) continue;
      types.push_back({Shape::transfer, longest, reach, choices});
      types.push_back({Shape::trade, longest, reach, choices});
    }
    if (has_batches && reach > 6) {
      types.push_back({Shape::shift, batches, reach, choices});
      if (problem.line_count() > 1) types.push_back({Shape::transfer, batches, reach, choices});
    }
    if (has_setups && reach > 2) types.push_back({Shape::rotate, 1, reach, choices});
    if (is_reversible && reach > 2)
      types.push_back({Shape::reverse, 1, reach, std::min(reach, most_reversal_choices)});
    if (problem.line_count() > 1) types.push_back({Shape::trade_best, 1, reach, choices});
    if (problem.line_count() > 1 && reach == 2) types.push_back({Shape::tails, 1, reach, choices});
    if (reach > 2 && Predecessors::suit(problem)) {
      types.push_back({Shape::follow, 1, reach, choices});
      if (problem.line_count() > 1 || (is_reversible && reach == anywhere))
        types.push_back({Shape::link, 1, reach, choices});
    }
    if (!has_optional) continue;
    if (reach != anywhere) types.push_back({Shape::take_in, 1, reach, choices});
    types.push_back({Shape::replace, 1, reach, choices});
  }
  if (has_optional) types.push_back({Shape::leave_out});
  types.push_back({Shape::take_in, 1, anywhere, has_setups ? most_choices : 1});
  return types;
}

Proposer::Proposer(const SoftPlan& plan, Random& random)
    : problem_(&plan.problem()),
      plan_(&plan),
      random_(&random),
      line_choice_(plan.problem()),
      predecessors_(plan.problem()),
      is_reversible_(plan.problem().has_setups() && has_symmetric_setups(plan.problem())) {}

/// Up to `choices` neighbouring positions within reach, and within [first, last].
inline Proposer::Range Proposer::range_around(int position, const MoveType& type, int first,
                                              int last) {
  const int low = std::clamp(position - type.reach, first, last);
  const int high = std::clamp(position + type.reach, first, last);
  // Ranges may hang over either end, so that no position always has the same rivals.
  const int begin = random_->between(low - type.choices / 2, high - (type.choices - 1) / 2);
  return {std::max(begin, low), std::min(begin + type.choices - 1, high)};
}

inline int Proposer::length(int longest, int room) {
  return longest == 1 ? 1 : 1 + random_->below(std::min(longest, room));
}

/// The batch that holds `position`, and sometimes a few more behind it.
Segment Proposer::batches_at(const SoftLine& line, int position) {
  const int* families = line.families();
  Segment block{&line, position, position};
  while (block.begin > 0 && families[block.begin - 1] == families[position]) --block.begin;
  for (int count = length(length(most_batches, most_batches), most_batches);
       count > 0 && block.end < line.size(); --count) {
    const int family = families[block.end];
    while (block.end < line.size() && families[block.end] == family) ++block.end;
  }
  return block;
}

/// It begins or ends with the job at `position`. Of two lengths, that with the longer setup at its
/// other end is taken, so that runs of like jobs stay together.
inline Segment Proposer::block_at(const SoftLine& line, int position, int longest) {
  if (longest == 1) return {&line, position, position + 1};
  if (longest == batches) return batches_at(line, position);
  const float* burdens = line.burdens();
  if (random_->below(2) == 0) {
    const int room = line.size() - position;
    const int one = position + length(longest, room);
    const int other = position + length(longest, room);
    return {&line, position, burdens[one] < burdens[other] ? other : one};
  }
  const int one = position + 1 - length(longest, position + 1);
  const int other = position + 1 - length(longest, position + 1);
  return {&line, burdens[one] < burdens[other] ? other : one, position + 1};
}

inline const SoftLine* Proposer::other_line(int job, int own_line) {
  int line = line_choice_.draw(job, *random_);
  if (line == own_line) line = line_choice_.draw(job, *random_);
  return line == own_line ? nullptr : &plan_->line(line);
}

inline int Proposer::best_gap(const SoftLine& line, Range range, int first_family, int last_family,
                              Range barred) const {
  const float* into = problem_->burdens_into(line.line(), first_family);
  const float* from = problem_->burdens_from(line.line(), last_family);
  const int* families = line.families();
  const float* burdens = line.burdens();
  return least_in(range.first, range.last, [&](int gap) {
    const float added = into[families[gap - 1]] + from[families[gap]] - burdens[gap];
    return gap >= barred.first && gap <= barred.last ? no_choice : added;
  });
}

/// Where the block of `length` jobs begins that adds the least time by trading places with `block`.
inline int Proposer::best_partner(const Segment& block, const SoftLine& line, Range range,
                                  int length) const {
  const SoftLine& home = *block.line;
  const float* into = problem_->burdens_into(line.line(), home.families()[block.begin]);
  const float* from = problem_->burdens_from(line.line(), home.families()[block.end - 1]);
  const float* home_from = problem_->burdens_from(home.line(), home.families()[block.begin - 1]);
  const float* home_into = problem_->burdens_into(home.line(), home.families()[block.end]);
  const int* families = line.families();
  const float* burdens = line.burdens();
  const Time* here = home.rules().durations;
  const Time* there = line.rules().durations;
  const float price_here = problem_->line(home.line()).time_price;
  const float price_there = problem_->line(line.line()).time_price;
  const int* jobs = line.jobs().data();
  return least_in(range.first, range.last, [&](int begin) {
    const int end = begin + length;
    float added = into[families[begin - 1]] + from[families[end]] - burdens[begin] - burdens[end] +
                  home_from[families[begin]] + home_into[families[end - 1]];
    for (int position = begin; here != there && position < end; ++position) {
      added += price_here * static_cast<float>(here[jobs[position]]) -
               price_there * static_cast<float>(there[jobs[position]]);
    }
    return added;
  });
}

bool Proposer::shift(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  const Segment block = block_at(line, position, type.longest);
  const auto [begin, end] = std::pair(block.begin, block.end);
  const bool later = random_->below(2) == 0;
  if (later ? end == line.size() : begin == 0) return false;
  const Range range = later ? range_around(end, type, end + 1, line.size())
                            : range_around(begin, type, 0, begin - 1);
  const int gap = best_gap(line, range, line.families()[begin], line.families()[end - 1]);
  if (later) {
    rotate_jobs(line, begin, end, gap, move);
  } else {
    rotate_jobs(line, gap, begin, end, move);
  }
  return true;
}

bool Proposer::swap(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  Segment first = block_at(line, position, type.longest);
  const int size = length(type.longest, type.longest);
  const bool later = random_->below(2) == 0;
  const int low = later ? first.end + 1 : 0;
  const int high = later ? line.size() - size : first.begin - size - 1;
  if (low > high) return false;
  const int begin =
      best_partner(first, line, range_around(later ? low : high, type, low, high), size);
  Segment second{&line, begin, begin + size};
  if (!later) std::swap(first, second);
  move.splice(line, first.begin)
      .add(second)
      .add(&line, first.end, second.begin)
      .add(first)
      .add_rest(second.end);
  return true;
}

// Three cuts in cyclic order: the job before each is joined to the job after the next.
bool Proposer::rotate(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  const int* families = line.families();
  const float* burdens = line.burdens();
  const int first = position + random_->below(2);
  const float* from = problem_->burdens_from(line.line(), families[first - 1]);
  const Range near = range_around(first, type, 0, line.size());
  const int second = least_in(near.first, near.last, [&](int gap) {
    return gap == first || gap + 1 == first ? no_choice : from[families[gap]] - burdens[gap];
  });
  Range valid{second + 1, first - 1};
  if (second > first)
    valid = random_->below(2) == 0 ? Range{second + 1, line.size()} : Range{0, first - 1};
  if (valid.first > valid.last) return false;
  const int third = best_gap(line, range_around(first, type, valid.first, valid.last),
                             families[first], families[second - 1]);
  const int low = std::min({first, second, third});
  const int high = std::max({first, second, third});
  rotate_jobs(line, low, first + second + third - low - high, high, move);
  return true;
}

bool Proposer::reverse(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  const int* families = line.families();
  const float* burdens = line.burdens();
  const float* before = problem_->burdens_from(line.line(), families[position - 1]);
  const float* after = problem_->burdens_from(line.line(), families[position]);
  const Range range = range_around(position, type, 0, line.size());
  const int other = least_in(range.first, range.last, [&](int gap) {
    return std::abs(gap - position) < 2
               ? no_choice
               : before[families[gap - 1]] + after[families[gap]] - burdens[gap];
  });
  const auto [begin, end] = std::minmax({position, other});
  move.splice(line, begin).add({&line, begin, end, true}).add_rest(end);
  return end - begin >= 2;
}

/// Takes out the job at `position`, and puts the arriving one in its best gap around `near`.
inline void Proposer::replace_job(const SoftLine& line, int position, const Segment& arriving,
                                  int near, const MoveType& type, SmallMove& move) {
  const int job = arriving.line == nullptr ? arriving.begin : arriving.line->at(arriving.begin).job;
  const int family = problem_->job(job).family;
  int gap = best_gap(line, range_around(near, type, 0, line.size()), family, family,
                     {position, position + 1});
  if (problem_->has_setups()) {
    const auto added = [&](int before, int after) {
      const LineRules& rules = line.rules();
      const int* families = line.families();
      return rules.setup(families[before], family) + rules.setup(family, families[after]) -
             rules.setup(families[before], families[after]);
    };
    if (added(position - 1, position + 1) <= added(gap - 1, gap)) gap = position;
  }
  if (gap <= position) {
    move.splice(line, gap).add(arriving).add(&line, gap, position).add_rest(position + 1);
  } else {
    move.splice(line, position).add(&line, position + 1, gap).add(arriving).add_rest(gap);
  }
}

bool Proposer::between_lines(const MoveType& type, const SoftLine& line, int position,
                             SmallMove& move) {
  const SoftLine* other = other_line(line.at(position).job, line.line());
  if (other == nullptr) return false;
  const Segment block = block_at(line, position, type.longest);
  const int near = type.reach == anywhere ? 0 : other->position_at(line.at(block.begin - 1).end);
  const int* families = line.families();
  if (type.shape == Shape::transfer) {
    const Range range = range_around(near, type, 0, other->size());
    const int gap = best_gap(*other, range, families[block.begin], families[block.end - 1]);
    exchange(block, {other, gap, gap}, move);
    return true;
  }
  if (type.shape == Shape::tails) {
    const Range range = range_around(near, type, 0, other->size());
    const int gap = best_gap(*other, range, families[position], families[position - 1]);
    exchange({&line, position, line.size()}, {other, gap, other->size()}, move);
    return true;
  }
  if (other->size() == 0) return false;
  const int size = length(type.longest, other->size());
  const Range range = range_around(near, type, 0, other->size() - size);
  if (type.shape == Shape::trade) {
    const int begin = best_partner(block, *other, range, size);
    exchange(block, {other, begin, begin + size}, move);
    return true;
  }
  const auto dearer_by = [&](int at) {
    const int job = other->at(at).job;
    return problem_->priced_time(job, line.line()) - problem_->priced_time(job, other->line());
  };
  const int one = random_->between(range.first, range.last);
  const int two = random_->between(range.first, range.last);
  const int partner = dearer_by(one) <= dearer_by(two) ? one : two;
  if (!problem_->can_run(other->at(partner).job, line.line())) return false;
  replace_job(line, position, {other, partner, partner + 1}, position, type, move);
  replace_job(*other, partner, block, near, type, move);
  return true;
}

/// The block ends where that adds the least setup time.
bool Proposer::follow(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  const auto [index, before] = plan_->place(predecessors_.draw(line.at(position).job, *random_));
  if (index < 0) return false;
  const SoftLine& other = plan_->line(index);
  const int gap = before + 1;
  const bool stays = &other == &line;
  if (stays && (gap == position || before == position)) return false;
  const int* families = line.families();
  const float* burdens = line.burdens();
  const float* closing = problem_->burdens_from(line.line(), families[position - 1]);
  const float* onward = problem_->burdens_into(index, other.families()[gap]);
  const Range range = range_around(position + 1, type, position + 1,
                                   stays && gap > position ? before : line.size());
  const int end = least_in(range.first, range.last, [&](int at) {
    return closing[families[at]] + onward[families[at - 1]] - burdens[at];
  });
  if (!stays) {
    exchange({&line, position, end}, {&other, gap, gap}, move);
  } else if (gap > position) {
    rotate_jobs(line, position, end, gap, move);
  } else {
    rotate_jobs(line, gap, position, end, move);
  }
  return true;
}

bool Proposer::link(const MoveType& type, const SoftLine& line, int position, SmallMove& move) {
  const auto [index, before] = plan_->place(predecessors_.draw(line.at(position).job, *random_));
  if (index < 0) return false;
  if (index == line.line()) {
    const int side = random_->below(2);
    const auto [begin, end] = std::minmax({position + side, before + side});
    move.splice(line, begin).add({&line, begin, end, true}).add_rest(end);
    return is_reversible_ && end - begin >= 2;
  }
  const SoftLine& other = plan_->line(index);
  const int gap = before + 1;
  if (type.reach == anywhere || gap == other.size()) {
    exchange({&line, position, line.size()}, {&other, gap, other.size()}, move);
    return true;
  }
  const int end = position + length(type.reach, line.size() - position);
  const int* families = other.families();
  const float* onward = problem_->burdens_from(index, line.families()[end - 1]);
  const float* back = problem_->burdens_into(line.line(), line.families()[end]);
  const int level = std::min(gap + end - position, other.size());
  const int other_end = least_in(
      std::max(level - 2, gap + 1), std::min(level + 2, other.size()),
      [&](int at) { return onward[families[at]] + back[families[at - 1]] - other.burdens()[at]; });
  exchange({&line, position, end}, {&other, gap, other_end}, move);
  return true;
}

bool Proposer::bring_in(const MoveType& type, SmallMove& move) {
  if (plan_->left_out().empty()) return false;
  const int job = move.taken_in = random_->pick(plan_->left_out());
  const SoftLine* line = problem_->lines_of(job).empty() ? nullptr : other_line(job, -1);
  if (line == nullptr) return false;
  const int near =
      line->position_at(problem_->job(job).time_in_window(line->finish(), random_->unit()));
  const Segment arriving{nullptr, job, job + 1};
  if (type.shape == Shape::take_in) {
    const int family = problem_->job(job).family;
    const int gap = best_gap(*line, range_around(near, type, 0, line->size()), family, family);
    move.splice(*line, gap).add(arriving).add_rest(gap);
    return true;
  }
  if (line->size() == 0) return false;
  const Range range = range_around(near, type, 0, line->size() - 1);
  const int position = random_->between(range.first, range.last);
  move.left_out = line->at(position).job;
  replace_job(*line, position, arriving, near, type, move);
  return !problem_->job(move.left_out).required;
}

bool Proposer::propose(const MoveType& type, SmallMove& move) {
  move.clear();
  if (type.shape == Shape::take_in || type.shape == Shape::replace) return bring_in(type, move);
  const int job = random_->below(problem_->job_count());
  const auto [index, position] = plan_->place(job);
  if (index < 0) return false;
  const SoftLine& line = plan_->line(index);
  switch (type.shape) {
    case Shape::shift:
      return shift(type, line, position, move);
    case Shape::swap:
      return swap(type, line, position, move);
    case Shape::rotate:
      return rotate(type, line, position, move);
    case Shape::reverse:
      return reverse(type, line, position, move);
    case Shape::follow:
      return follow(type, line, position, move);
    case Shape::link:
      return link(type, line, position, move);
    case Shape::leave_out:
      move.left_out = job;
      move.splice(line, position).add_rest(position + 1);
      return !problem_->job(job).required;
    default:
      return between_lines(type, line, position, move);
  }
}

}  // namespace hopt
