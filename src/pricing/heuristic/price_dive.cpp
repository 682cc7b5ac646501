#include "pricing/heuristic/price_dive.hpp"

#include <algorithm>

#include "search/constructor.hpp"

namespace hopt {

PriceDive::PriceDive(const Plan& plan, Random random)
    : problem_(&plan.problem()),
      random_(random),
      pricer_(plan.problem()),
      prices_(plan.problem().job_count()),
      prizes_(prices_.size()),
      cover_(prices_.size()) {
  double total = 1;
  for (const LineState& line : plan.lines()) total += static_cast<double>(line.cost());
  for (int job = 0; job < problem_->job_count(); ++job) {
    const JobData& data = problem_->job(job);
    if (!plan.is_placed(job) && !data.required) total += static_cast<double>(data.omission_cost);
  }
  unit_ = total / problem_->job_count();
  std::fill(prices_.begin(), prices_.end(), static_cast<float>(unit_));
  for (const LineState& line : plan.lines()) {
    for (int position = 0; position < line.size(); ++position) {
      const auto own =
          static_cast<double>(line.at(position).cost_sum - line.at(position - 1).cost_sum);
      prices_[line.at(position).job] = static_cast<float>(0.5 * unit_ + 0.7 * own);
    }
  }
  set_lines(plan.draft());
}

void PriceDive::count_cover(int line, int change) {
  for (const int job : pricer_.line(line).jobs()) cover_[job] += change;
}

void PriceDive::set_lines(const Draft& draft) {
  for (int line = 0; line < problem_->line_count(); ++line) {
    count_cover(line, -1);
    pricer_.start_from(line, draft.lines[line]);
    count_cover(line, 1);
  }
}

void PriceDive::price_line(int line, float pressure) {
  count_cover(line, -1);
  for (const int job : problem_->line(line).jobs) {
    // No job is worth more than it costs to leave it out.
    const auto omission = static_cast<float>(problem_->job(job).omission_cost);
    const float prize =
        cover_[job] > 0 ? prices_[job] - pressure : std::min(prices_[job] + pressure, omission);
    prizes_[job] = is_held_[job] != 0 ? 0 : prize;
  }
  pricer_.improve(line, prizes_, random_);
  count_cover(line, 1);
}

void PriceDive::hold_all_but(std::span<const int> lines) {
  is_held_.assign(prices_.size(), 0);
  for (int line = 0; line < problem_->line_count() && std::ssize(lines) < problem_->line_count();
       ++line) {
    if (std::find(lines.begin(), lines.end(), line) != lines.end()) continue;
    for (const int job : pricer_.line(line).jobs()) is_held_[job] = 1;
  }
}

int PriceDive::sweep(std::span<int> lines, double pressure, double step,
                     const StopCheck& should_stop) {
  random_.shuffle(lines);
  hold_all_but(lines);
  const auto scaled_pressure = static_cast<float>(pressure * unit_);
  for (const int line : lines) {
    if (should_stop && should_stop()) break;
    price_line(line, scaled_pressure);
  }
  int conflicts = 0;
  for (int job = 0; job < problem_->job_count(); ++job) {
    const auto omission = static_cast<float>(problem_->job(job).omission_cost);
    const bool rejected = cover_[job] == 0 && prices_[job] + scaled_pressure >= omission;
    if (cover_[job] == 1 || rejected || problem_->lines_of(job).empty()) continue;
    ++conflicts;
    prices_[job] =
        std::min(prices_[job] + static_cast<float>(step * unit_ * (1 - cover_[job])), omission);
  }
  return conflicts;
}

Draft PriceDive::repaired(const StopCheck& should_stop) {
  Plan plan(*problem_);
  std::vector<int> jobs;
  for (int line = 0; line < problem_->line_count(); ++line) {
    jobs = pricer_.line(line).jobs();
    std::erase_if(jobs, [&](int job) { return plan.is_placed(job); });
    plan.assign(line, jobs);
  }
  Constructor(*problem_).insert_all(plan, jobs_by_urgency(*problem_), random_, should_stop);
  return plan.draft();
}

}  // namespace hopt
