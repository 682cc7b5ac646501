#include "search/problem.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <tuple>

#include "model/horizon.hpp"
#include "model/limits.hpp"
#include "search/line_prices.hpp"
#include "support/random.hpp"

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
          .required = !job.reject_penalty,
          .pausable = job.pausable};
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

/// By line: a number that lines share if they make the same jobs in the same times. They are told
/// apart by a hash, so that 500 identical lines never need 500 rows.
std::vector<int> rows_of_lines(const Instance& instance) {
  std::vector<std::uint64_t> hashes(instance.lines.size());
  std::uint64_t salt = 0;
  for (const Job& job : instance.jobs) {
    salt = scramble(salt + 1);
    for (const auto& [line, duration] : job.durations) hashes[line] += scramble(salt + duration);
  }
  std::map<std::uint64_t, int> row_of_hash;
  std::vector<int> rows;
  rows.reserve(hashes.size());
  for (const std::uint64_t hash : hashes) {
    rows.push_back(row_of_hash.try_emplace(hash, std::ssize(row_of_hash)).first->second);
  }
  return rows;
}

/// More than any schedule costs, unless the sum over all jobs would then overflow.
Cost price_of_a_missing_job(const Problem& problem) {
  double worst =
      1 + static_cast<double>(problem.makespan_weight()) * static_cast<double>(problem.horizon());
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    const auto tardiness = static_cast<double>(std::max<Time>(problem.horizon() - job.due, 0));
    worst += static_cast<double>(job.omission_cost + job.late_penalty) +
             static_cast<double>(job.tardiness_weight) * tardiness +
             static_cast<double>(problem.setup_weight()) *
                 static_cast<double>(problem.longest_setup_into(job.family));
  }
  const Cost affordable = std::min(limits::cost, infeasible / 4 / (problem.job_count() + 1));
  return static_cast<Cost>(std::min(worst, static_cast<double>(affordable)));
}

}  // namespace

Problem::Problem(const Instance& instance, Kernel kernel)
    : calendars_(working_times_for_the_work(instance)),
      longest_setup_(longest_setups(instance)),
      family_count_(static_cast<int>(instance.families.size()) + 1),
      setup_weight_(instance.setup_weight),
      makespan_weight_(instance.makespan_weight),
      horizon_(hopt::horizon(instance, longest_setup_, calendars_)),
      setups_wait_(instance.setups_wait_for_release),
      kernel_(kernel) {
  longest_setup_.push_back(0);
  const std::vector<int> row_of = rows_of_lines(instance);
  flatten_jobs(instance, row_of);
  flatten_lines(instance, row_of);
  const Cost missing = price_of_a_missing_job(*this);
  for (JobData& job : jobs_) {
    if (job.required) job.omission_cost = missing;
  }
  derive_properties();
  prepare_scan();
  const std::vector<float> prices = balancing_prices(*this);
  for (int line = 0; line < line_count(); ++line) lines_[line].time_price = prices[line];
}

void Problem::flatten_jobs(const Instance& instance, std::span<const int> row_of) {
  rows_.resize(row_of.empty() ? 0 : *std::max_element(row_of.begin(), row_of.end()) + 1);
  for (Row& row : rows_) row.durations.assign(instance.jobs.size(), never);
  jobs_.reserve(instance.jobs.size());
  lines_of_.reserve(instance.jobs.size());
  std::vector<int> lines;
  for (const Job& job : instance.jobs) {
    const int index = job_count();
    JobData& data = jobs_.emplace_back(flatten(job, no_family()));
    lines.clear();
    for (const auto& [line, time] : job.durations) {
      Row& row = rows_[row_of[line]];
      assert(row.durations[index] == never || row.durations[index] == time);
      if (row.durations[index] == never) row.jobs.push_back(index);
      row.durations[index] = time;
      data.shortest_duration = std::min(data.shortest_duration, time);
      lines.push_back(line);
    }
    if (!std::is_sorted(lines.begin(), lines.end())) std::sort(lines.begin(), lines.end());
    if (line_sets_.empty() || lines != line_sets_.back()) line_sets_.push_back(lines);
    lines_of_.emplace_back(line_sets_.back());
  }
}

void Problem::flatten_lines(const Instance& instance, std::span<const int> row_of) {
  std::map<int, int> flat_table_of;  // -1 stands for the table of lines without setups.
  std::map<std::tuple<int, int, const WorkingTime*>, int> first_of_kind;
  for (const Line& line : instance.lines) {
    const int index = line_count();
    const auto [entry, is_new] =
        flat_table_of.try_emplace(line.setup_table.value_or(-1), static_cast<int>(setups_.size()));
    const int table = entry->second;
    if (is_new) {
      const SetupTable none;
      setups_.push_back(flatten(line.setup_table ? instance.setup_tables[*line.setup_table] : none,
                                family_count_));
    }
    const bool has_breaks = line.calendar && !instance.calendars[*line.calendar].breaks.empty();
    const WorkingTime* calendar = has_breaks ? &calendars_[*line.calendar] : nullptr;
    const Row& row = rows_[row_of[index]];
    lines_.push_back(
        {.available = line.available,
         .initial_family = line.initial_family.value_or(no_family()),
         .table = table,
         .kind = first_of_kind.try_emplace({row_of[index], table, calendar}, index).first->second,
         .jobs = row.jobs,
         .rules = {.jobs = jobs_.data(),
                   .durations = row.durations.data(),
                   .setups = setups_[table].data(),
                   .calendar = calendar,
                   .setup_weight = setup_weight_,
                   .family_count = family_count_,
                   .setups_wait = setups_wait_,
                   .is_plain = !has_breaks && !setups_wait_}});
    has_calendars_ = has_calendars_ || has_breaks;
  }
}

void Problem::derive_properties() {
  Time first_available = horizon_;
  for (const LineData& line : lines_) {
    first_available = std::min(first_available, line.available);
    has_tardiness_ = has_tardiness_ || line.end_cost;
  }
  Time first_release = horizon_;
  for (JobData& job : jobs_) {
    has_tardiness_ = has_tardiness_ || job.tardiness_weight > 0;
    has_flat_penalties_ = has_flat_penalties_ || job.late_penalty > 0;
    has_optional_jobs_ = has_optional_jobs_ || !job.required;
    has_releases_ = has_releases_ || job.release > first_available;
    first_release = std::min(first_release, job.release);
    if (job.due < job.deadline)
      least_jump_ = std::min(least_jump_, job.late_penalty + job.tardiness_weight);
    if (job.shortest_duration < never)
      typical_duration_ += static_cast<double>(job.shortest_duration) / job_count();
    job.latest_end = std::min(job.deadline, horizon_);
  }
  // Times such as seconds since 1970 would waste a float's digits.
  time_origin_ = std::max(first_available, first_release);
  for (const std::vector<Time>& table : setups_) {
    has_setups_ = has_setups_ || std::any_of(table.begin(), table.end(), [](Time t) { return t; });
  }
}

void Problem::prepare_scan() {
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
