#include "search/feasibility/loose_plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hopt {
namespace {

// One scan looks at no more than these, so that its time does not grow with the instance.
constexpr int most_lines = 12;
constexpr int most_places = 128;
constexpr int most_from_the_pool = 64;
constexpr std::int64_t most_move_work = 200'000;

constexpr int longest_partner = 2;
constexpr double most_work_on_detours = 1e7;
constexpr double unaffordable = std::numeric_limits<double>::infinity();

/// Calls `visit` with up to `most` neighbouring indices below `count`, from a random one on.
template <class Visit>
void for_some(std::int64_t count, int most, Random& random, Visit visit) {
  int index = random.below(count);
  for (auto left = std::min<std::int64_t>(count, most); left > 0; --left) {
    visit(index);
    if (++index == count) index = 0;
  }
}

}  // namespace

LoosePlan::LoosePlan(const Problem& problem, const Draft& start, const RuleWeights* weights)
    : problem_(&problem) {
  Draft kept{.lines = start.lines};
  kept.lines.resize(problem.line_count());
  int tables = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    tables = std::max(tables, problem.line(line).table + 1);
  }
  const bool counts_detours = tables * std::pow(problem.family_count(), 3) <= most_work_on_detours;
  for (int line = 0; line < problem.line_count(); ++line) {
    std::vector<int>& jobs = kept.lines[line];
    std::size_t count = 0;
    int family = problem.line(line).initial_family;
    for (std::size_t next = 1; next <= jobs.size(); ++next) {
      const JobData& data = problem.job(jobs[next - 1]);
      const bool bridges = next < jobs.size() &&
                           problem.setup(line, family, problem.job(jobs[next]).family) == never;
      if (!data.required && !bridges) continue;
      jobs[count++] = jobs[next - 1];
      family = data.family;
    }
    jobs.resize(count);
    std::vector<std::uint8_t>& detours = detours_[problem.line(line).table];
    if (detours.empty()) detours = detours_on(problem, line, counts_detours);
    lines_.emplace_back(problem, line, weights, detours.data());
    replace({line, 0, 0}, jobs);
  }
  for (const int job : kept.left_out(problem.job_count())) {
    (problem.job(job).required ? required_pool_ : optional_pool_).push_back(job);
  }
  std::stable_sort(required_pool_.begin(), required_pool_.end(), [&](int a, int b) {
    return problem.job(a).latest_end > problem.job(b).latest_end;
  });
}

std::span<const int> LoosePlan::jobs_of(const Block& block) const {
  if (block.line == pool) return std::span(optional_pool_).subspan(block.begin, block.size());
  return lines_[block.line].jobs(block.begin, block.end);
}

LooseEnd LoosePlan::timed(const LooseLine& line, LooseEnd end, std::span<const int> jobs,
                          double limit) {
  for (const int job : jobs) {
    ++work_;
    if (end.price > limit || !line.can_run(job)) return {.price = unaffordable};
    end = line.then(end, job);
  }
  return end;
}

/// The places from `begin` to `end`, both included. On a long line, mostly those near the time.
Block LoosePlan::places_near(int line, Time time, Random& random) const {
  constexpr double share_anywhere = 0.25;
  const int size = lines_[line].size();
  if (size <= most_places) return {line, 0, size};
  const int middle =
      random.chance(share_anywhere) ? random.below(size) : lines_[line].position_at(time);
  const int begin = std::clamp(middle - most_places / 2, 0, size - most_places);
  return {line, begin, begin + most_places};
}

void LoosePlan::place_a_required_job(Random& random) {
  const int job = required_pool_.back();
  required_pool_.pop_back();
  work_limit_ = work_ + most_move_work;
  Choice best{.delta = unaffordable};
  const std::span<const int> candidates = problem_->lines_of(job);
  for_some(std::ssize(candidates), most_lines, random, [&](int index) {
    const LooseLine& line = lines_[candidates[index]];
    const Block places = places_near(candidates[index], problem_->job(job).latest_end, random);
    for (int place = places.end; place >= places.begin && work_ < work_limit_; --place) {
      const double price = line.price_with_suffix(line.then(line.before(place), job), place,
                                                  line.price() + best.delta, ++work_);
      if (price - line.price() < best.delta) {
        best = {price - line.price(), {places.line, place, place}};
      }
    }
  });
  replace(best.partner, {&job, 1});
}

bool LoosePlan::trade(const Block& block, double allowance, bool is_bold, Random& random) {
  is_bold_ = is_bold || block.size() == 0;
  work_limit_ = ++work_ + most_move_work;
  Choice best{.delta = allowance};
  const Time time = lines_[block.line].before(block.begin).time;
  try_pool(block, random, best);
  for_some(std::ssize(lines_), problem_->line_count(), random, [&, tried = 0](int line) mutable {
    const bool suits = block.size() == 0 || lines_[line].can_run(jobs_of(block).front());
    if (line == block.line || !suits || ++tried > most_lines) return;
    try_other_line(block, places_near(line, time, random), best);
  });
  try_own_line(block, places_near(block.line, time, random), best);
  if (best.partner.line == none) return false;
  make(block, best.partner);
  return true;
}

void LoosePlan::try_own_line(const Block& block, const Block& places, Choice& best) {
  const LooseLine& line = lines_[block.line];
  const auto consider = [&](const Block& first, const Block& second, const Block& partner) {
    const Block between{block.line, first.end, second.begin};
    if (between.size() == 0 && (first.size() == 0 || second.size() == 0)) return;
    const double limit = line.price() + best.delta;
    // First without the clock, from the few changeovers that are new.
    const LooseEnd* last = &line.before(first.begin);
    double least = last->price;
    for (const Block* part : {&second, &between, &first}) {
      if (part->size() == 0) continue;
      least += line.least_price_from(*last, part->begin);
      last = &line.before(part->end);
      least -= line.least_price_from(*last, part->end);
    }
    work_ += 2;
    if (least + line.least_price_from(*last, second.end) >= limit) return;
    // Whatever lateness costs on top of that must fit in the rest.
    const double spare = limit - least - line.least_price_from(*last, second.end);
    LooseEnd end = line.before(first.begin);
    double lateness = 0;
    for (const Block* part : {&second, &between, &first}) {
      for (const int job : jobs_of(*part)) {
        ++work_;
        const double punctual = end.price + line.link_price(end, job);
        end = line.then(end, job);
        lateness += end.price - punctual;
        if (lateness >= spare) return;
      }
    }
    const double price = line.price_with_suffix(end, second.end, limit, work_);
    if (price < limit) best = {price - line.price(), partner};
  };
  for (int place = places.begin; place <= places.end && work_ < work_limit_; ++place) {
    if (!is_bold_ && place != block.end &&
        line.forbids_going_on(line.before(place).family, block.begin)) {
      continue;
    }
    const int last_end = std::min(place + longest_partner, line.size());
    for (int end = block.size() == 0 ? place + 1 : place; end <= last_end; ++end) {
      const Block partner{block.line, place, end};
      if (end <= block.begin) consider(partner, block, partner);
      if (place >= block.end) consider(block, partner, partner);
    }
  }
}

void LoosePlan::try_other_line(const Block& block, const Block& places, Choice& best) {
  const LooseLine& home = lines_[block.line];
  const LooseLine& other = lines_[places.line];
  const std::span<const int> jobs = jobs_of(block);
  work_ += block.size();
  if (!std::all_of(jobs.begin(), jobs.end(), [&](int job) { return other.can_run(job); })) return;
  const double before = home.price() + other.price();
  const double home_without =
      home.price_with_suffix(home.before(block.begin), block.end, unaffordable, work_);
  const int first_family = jobs.empty() ? 0 : home.before(block.begin + 1).family;
  const Time too_late = jobs.empty() ? never : problem_->job(jobs.front()).latest_end;
  const double home_gain = home.most_gain(block.begin, block.end);
  // A long block, or a line's tail, may go for one as long.
  const bool is_tail = block.end == home.size() && block.size() != 1;
  const int longest = is_tail ? most_places : longest_partner + std::max(block.size() - 1, 0);
  for (int place = places.begin; place <= places.end && work_ < work_limit_; ++place) {
    if (other.before(place).time > too_late && place > 0) break;
    if (!is_bold_ && other.forbids(other.before(place).family, first_family)) continue;
    const int last_end = std::min(place + longest, other.size());
    const double most =
        other.before(place).price + home_gain + other.most_gain(place, last_end) + best.delta;
    const LooseEnd other_end = timed(other, other.before(place), jobs, most);
    if (other_end.price >= most) continue;
    const auto consider = [&](const LooseEnd& home_end, int end) {
      if (!is_bold_ && other.forbids_going_on(other_end.family, end)) return;
      const double limit = before + best.delta;
      const double other_least = other_end.price + other.least_price_from(other_end, end);
      const double home_least =
          end == place ? home_without : home_end.price + home.least_price_from(home_end, block.end);
      ++work_;
      if (home_least + other_least >= limit) return;
      const double other_price = other.price_with_suffix(other_end, end, limit - home_least, work_);
      if (home_least + other_price >= limit) return;
      const double home_price =
          end == place ? home_without
                       : home.price_with_suffix(home_end, block.end, limit - other_price, work_);
      if (home_price + other_price < limit) {
        best = {home_price + other_price - before, {places.line, place, end}};
      }
    };
    LooseEnd home_end = home.before(block.begin);
    if (!jobs.empty()) consider(home_end, place);
    const double most_at_home = home_end.price + most - other_end.price;
    for (int end = place + 1; end <= last_end; ++end) {
      home_end = timed(home, home_end, other.jobs(end - 1, end), unaffordable);
      if (home_end.price >= most_at_home) break;
      consider(home_end, end);
    }
  }
}

void LoosePlan::try_pool(const Block& block, Random& random, Choice& best) {
  const std::span<const int> jobs = jobs_of(block);
  const auto is_required = [&](int job) { return problem_->job(job).required; };
  if (std::any_of(jobs.begin(), jobs.end(), is_required)) return;
  const LooseLine& line = lines_[block.line];
  const auto consider = [&](const Block& partner) {
    const double limit = line.price() + best.delta;
    const LooseEnd end = timed(line, line.before(block.begin), jobs_of(partner), limit);
    if (end.price >= limit || work_ >= work_limit_) return;
    const double price = line.price_with_suffix(end, block.end, limit, work_);
    if (price < limit) best = {price - line.price(), partner};
  };
  if (!jobs.empty()) consider({pool, 0, 0});
  for_some(std::ssize(optional_pool_), most_from_the_pool, random, [&](int index) {
    if (problem_->job(optional_pool_[index]).latest_end >= 0) consider({pool, index, index + 1});
  });
}

void LoosePlan::make(const Block& block, const Block& partner) {
  leaving_.assign(jobs_of(block).begin(), jobs_of(block).end());
  arriving_.assign(jobs_of(partner).begin(), jobs_of(partner).end());
  // On one line the later block goes first, so that the earlier keeps its positions.
  const bool partner_is_later = partner.begin >= block.end;
  if (partner_is_later) replace(partner, leaving_);
  replace(block, arriving_);
  if (!partner_is_later) replace(partner, leaving_);
}

void LoosePlan::replace(const Block& block, std::span<const int> jobs) {
  if (block.line == pool) {
    optional_pool_.erase(optional_pool_.begin() + block.begin, optional_pool_.begin() + block.end);
    optional_pool_.insert(optional_pool_.end(), jobs.begin(), jobs.end());
    return;
  }
  lines_[block.line].replace(block.begin, block.end, jobs);
  retime(block.line);
}

void LoosePlan::retime(int line) {
  fault_count_ -= static_cast<int>(lines_[line].faults().size());
  lines_[line].retime();
  fault_count_ += static_cast<int>(lines_[line].faults().size());
  work_ += 2 * lines_[line].size();
}

}  // namespace hopt
