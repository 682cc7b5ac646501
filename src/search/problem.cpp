#include "search/problem.hpp"

#include <algorithm>
#include <map>

#include "model/limits.hpp"

namespace hopt {
namespace {

JobData flatten(const Job& job, int no_family) {
  const bool lateness_costs = job.late_penalty > 0 || job.tardiness_weight > 0;
  return {.release = job.release,
          .due = lateness_costs ? job.due.value_or(never) : never,
          .deadline = job.deadline.value_or(never),
          .late_penalty = job.late_penalty,
          .tardiness_weight = job.tardiness_weight,
          .omission_cost = job.reject_penalty.value_or(0),
          .family = job.family.value_or(no_family),
          .required = !job.reject_penalty};
}

std::vector<Time> flatten(const SetupTable& table, std::size_t family_count) {
  std::vector<Time> times(family_count * family_count, 0);
  for (std::size_t from = 0; from < table.times.size(); ++from) {
    for (std::size_t to = 0; to < table.times.size(); ++to) {
      times[from * family_count + to] = table.times[from][to].value_or(never);
    }
  }
  return times;
}

/// By family: the longest allowed setup before it.
std::vector<Time> longest_setups(const std::vector<std::vector<Time>>& tables, int family_count) {
  std::vector<Time> longest(family_count, 0);
  for (const std::vector<Time>& table : tables) {
    for (std::size_t cell = 0; cell < table.size(); ++cell) {
      Time& entry = longest[cell % family_count];
      if (table[cell] != never) entry = std::max(entry, table[cell]);
    }
  }
  return longest;
}

Time latest_end(const Problem& problem, const std::vector<Time>& longest_setup) {
  Time latest = 0;
  for (int line = 0; line < problem.line_count(); ++line) {
    Time start = problem.line(line).available;
    Time work = 0;
    for (const int job : problem.line(line).jobs) {
      start = std::max(start, problem.job(job).release);
      work += problem.duration(job, line) + longest_setup[problem.job(job).family];
    }
    latest = std::max(latest, start + work);
  }
  return latest;
}

/// More than any schedule costs, unless the sum over all jobs would then overflow.
Cost price_of_a_missing_job(const Problem& problem, const std::vector<Time>& longest_setup) {
  double worst = 1;
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    const auto tardiness = static_cast<double>(std::max<Time>(problem.horizon() - job.due, 0));
    worst += static_cast<double>(job.omission_cost + job.late_penalty) +
             static_cast<double>(job.tardiness_weight) * tardiness +
             static_cast<double>(problem.setup_weight()) *
                 static_cast<double>(longest_setup[job.family]);
  }
  const Cost affordable = std::min(limits::cost, infeasible / 4 / (problem.job_count() + 1));
  return static_cast<Cost>(std::min(worst, static_cast<double>(affordable)));
}

}  // namespace

Problem::Problem(const Instance& instance, Kernel kernel)
    : lines_of_(instance.jobs.size()),
      durations_(instance.jobs.size() * instance.lines.size(), never),
      family_count_(static_cast<int>(instance.families.size()) + 1),
      setup_weight_(instance.setup_weight),
      kernel_(kernel) {
  std::map<int, int> flat_table_of;  // -1 stands for the table of lines without setups.
  for (const Line& line : instance.lines) {
    const auto [table, is_new] =
        flat_table_of.try_emplace(line.setup_table.value_or(-1), static_cast<int>(setups_.size()));
    if (is_new) {
      const SetupTable none;
      setups_.push_back(flatten(line.setup_table ? instance.setup_tables[*line.setup_table] : none,
                                family_count_));
    }
    lines_.push_back({.available = line.available,
                      .initial_family = line.initial_family.value_or(no_family()),
                      .table = table->second});
  }
  for (const Job& job : instance.jobs) {
    const int index = job_count();
    jobs_.push_back(flatten(job, no_family()));
    for (const auto& [line, time] : job.durations) {
      durations_[line * instance.jobs.size() + index] = time;
      jobs_[index].shortest_duration = std::min(jobs_[index].shortest_duration, time);
      lines_of_[index].push_back(line);
      lines_[line].jobs.push_back(index);
    }
    std::sort(lines_of_[index].begin(), lines_of_[index].end());
  }
  for (int line = 0; line < line_count(); ++line) {
    int& kind = lines_[line].kind;
    while (lines_[kind].table != lines_[line].table ||
           !std::equal(durations(kind), durations(kind) + job_count(), durations(line))) {
      ++kind;
    }
  }
  const std::vector<Time> longest_setup = longest_setups(setups_, family_count_);
  horizon_ = latest_end(*this, longest_setup);
  const Cost missing = price_of_a_missing_job(*this, longest_setup);
  for (JobData& job : jobs_) {
    if (job.required) job.omission_cost = missing;
    has_tardiness_ = has_tardiness_ || job.tardiness_weight > 0;
    if (job.due < job.deadline)
      least_jump_ = std::min(least_jump_, job.late_penalty + job.tardiness_weight);
    if (job.shortest_duration < never)
      typical_duration_ += static_cast<double>(job.shortest_duration) / job_count();
    job.latest_end = std::min(job.deadline, horizon_);
  }
  prepare_scan();
}

void Problem::prepare_scan() {
  // Times such as seconds since 1970 would waste a float's digits.
  time_origin_ = horizon_;
  for (const JobData& job : jobs_) time_origin_ = std::min(time_origin_, job.release);
  constexpr Time exact_span = Time{1} << 22;
  const Time span = horizon_ - time_origin_;
  float_time_error_ = span < exact_span ? 0 : 4 * (span / exact_span + 1);

  const std::size_t count = family_count_;
  for (const std::vector<Time>& table : setups_) {
    FloatTable& floats = float_setups_.emplace_back();
    floats.by_row.resize(table.size());
    floats.by_column.resize(table.size());
    for (std::size_t cell = 0; cell < table.size(); ++cell) {
      floats.by_row[cell] = static_cast<float>(table[cell]);
      floats.by_column[cell % count * count + cell / count] = floats.by_row[cell];
    }
  }
}

}  // namespace hopt
