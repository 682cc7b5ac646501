#include "search/problem.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "model/horizon.hpp"
#include "model/limits.hpp"
#include "search/line_prices.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

JobData flatten(const Job& job, int no_family) {
  const bool has_due = job.late_penalty > 0 || job.tardiness_weight > 0 || job.earliness_weight > 0;
  return {.release = job.release,
          .due = has_due ? job.due.value_or(never) : never,
          .deadline = job.deadline.value_or(never),
          .late_penalty = job.late_penalty,
          .tardiness_weight = job.tardiness_weight,
          .omission_cost = job.reject_penalty.value_or(0),
          .family = job.family.value_or(no_family),
          .required = !job.reject_penalty,
          .pausable = job.pausable,
          .earliness_weight = job.due ? job.earliness_weight : 0};
}

/// For each family of the Problem, the instance's that it stands for, or -1.
std::vector<int> flat_families(const Instance& instance) {
  std::set<int> copied;
  for (const Line& line : instance.lines) {
    if (line.fixed_cost > 0) copied.insert(line.initial_family.value_or(-1));
  }
  std::vector<int> families(instance.families.size());
  std::iota(families.begin(), families.end(), 0);
  families.insert(families.end(), copied.begin(), copied.end());
  families.push_back(-1);
  return families;
}

template <class Cell>
std::vector<std::int64_t> flatten(const std::vector<std::vector<Cell>>& rows,
                                  std::span<const int> families) {
  std::vector<std::int64_t> cells(families.size() * families.size(), 0);
  for (std::size_t from = 0; from < families.size(); ++from) {
    for (std::size_t to = 0; families[from] >= 0 && to < rows.size(); ++to) {
      cells[from * families.size() + to] =
          std::optional<std::int64_t>(rows[families[from]][to]).value_or(never);
    }
  }
  return cells;
}

/// By line: a number that lines share if they make the same jobs in the same times and at the same
/// costs. They are told apart by a hash, so that 500 identical lines never need 500 rows.
std::vector<int> rows_of_lines(const Instance& instance) {
  std::vector<std::uint64_t> hashes(instance.lines.size());
  std::uint64_t salt = 0;
  for (const Job& job : instance.jobs) {
    salt = scramble(salt + 1);
    for (const auto& [line, duration] : job.durations) hashes[line] += scramble(salt + duration);
    for (const auto& [line, cost] : job.line_costs)
      hashes[line] += cost > 0 ? scramble(~salt + cost) : 0;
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
      static_cast<double>(1 + problem.most_for_lines_and_earliness()) +
      static_cast<double>(problem.makespan_weight()) * static_cast<double>(problem.horizon());
  for (int index = 0; index < problem.job_count(); ++index) {
    const JobData& job = problem.job(index);
    const auto tardiness = static_cast<double>(std::max<Time>(problem.horizon() - job.due, 0));
    worst += static_cast<double>(job.omission_cost + job.late_penalty) +
             static_cast<double>(job.tardiness_weight) * tardiness +
             static_cast<double>(
                 problem.rules(0).cost_of_setup_time(problem.longest_setup_into(job.family)));
  }
  const Cost affordable = std::min(limits::cost, infeasible / 4 / (problem.job_count() + 1));
  return static_cast<Cost>(std::min(worst, static_cast<double>(affordable)));
}

}  // namespace

Problem::Problem(const Instance& instance, Kernel kernel)
    : Problem(instance, kernel, reach_of(instance)) {}

Problem::Problem(const Instance& instance, Kernel kernel, Reach reach)
    : calendars_(std::move(reach.calendars)),
      longest_setup_(std::move(reach.longest_setup)),
      makespan_weight_(instance.makespan_weight),
      horizon_(reach.horizon),
      most_for_lines_and_earliness_(
          static_cast<Cost>(hopt::most_for_lines_and_earliness(instance))),
      setups_wait_(instance.setups_wait_for_release),
      kernel_(kernel) {
  const std::vector<int> families = flat_families(instance);
  family_count_ = static_cast<int>(families.size());
  longest_setup_.resize(family_count_);
  const std::vector<int> row_of = rows_of_lines(instance);
  flatten_jobs(instance, row_of);
  flatten_lines(instance, row_of, families);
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
    for (const auto& [line, cost] : job.line_costs) {
      if (cost == 0) continue;
      rows_[row_of[line]].costs.resize(instance.jobs.size());
      rows_[row_of[line]].costs[index] = cost;
    }
    if (!std::is_sorted(lines.begin(), lines.end())) std::sort(lines.begin(), lines.end());
    if (line_sets_.empty() || lines != line_sets_.back()) line_sets_.push_back(lines);
    lines_of_.emplace_back(line_sets_.back());
  }
}

void Problem::flatten_lines(const Instance& instance, std::span<const int> row_of,
                            std::span<const int> families) {
  std::map<int, int> flat_table_of;  // -1 stands for the table of lines without setups.
  std::map<std::tuple<int, int, const WorkingTime*, const Cost*, Cost>, int> first_of_kind;
  for (const SetupCostTable& table : instance.setup_cost_tables)
    setup_costs_.push_back(flatten(table.costs, families));
  const auto copies = families.begin() + std::ssize(instance.families);
  for (const Line& line : instance.lines) {
    const int index = line_count();
    const auto [entry, is_new] =
        flat_table_of.try_emplace(line.setup_table.value_or(-1), static_cast<int>(setups_.size()));
    const int table = entry->second;
    if (is_new) {
      const SetupTable none;
      setups_.push_back(flatten(
          (line.setup_table ? instance.setup_tables[*line.setup_table] : none).times, families));
    }
    const bool has_breaks = line.calendar && !instance.calendars[*line.calendar].breaks.empty();
    const WorkingTime* calendar = has_breaks ? &calendars_[*line.calendar] : nullptr;
    const Row& row = rows_[row_of[index]];
    const Cost* setup_costs =
        line.setup_cost_table ? setup_costs_[*line.setup_cost_table].data() : nullptr;
    const bool is_priced = setup_costs != nullptr || !row.costs.empty() || line.fixed_cost > 0;
    const auto copy = static_cast<int>(
        std::find(copies, families.end(), line.initial_family.value_or(-1)) - families.begin());
    lines_.push_back(
        {.available = line.available,
         .initial_family = line.fixed_cost > 0 ? copy : line.initial_family.value_or(no_family()),
         .table = table,
         .kind =
             first_of_kind
                 .try_emplace({row_of[index], table, calendar, setup_costs, line.fixed_cost}, index)
                 .first->second,
         .jobs = row.jobs,
         .rules = {.jobs = jobs_.data(),
                   .durations = row.durations.data(),
                   .setups = setups_[table].data(),
                   .calendar = calendar,
                   .setup_weight = instance.setup_weight,
                   .family_count = family_count_,
                   .setups_wait = setups_wait_,
                   .is_plain = !has_breaks && !setups_wait_ && !is_priced,
                   .setup_costs = setup_costs,
                   .job_costs = row.costs.empty() ? nullptr : row.costs.data(),
                   .fixed_cost = line.fixed_cost,
                   .unused_family = line.fixed_cost > 0 ? copy : -1}});
  }
}

void Problem::derive_properties() {
  Time first_available = horizon_;
  for (const LineData& line : lines_) {
    first_available = std::min(first_available, line.available);
    has_tardiness_ = has_tardiness_ || line.end_cost;
    const LineRules& rules = line.rules;
    has_calendars_ = has_calendars_ || rules.calendar != nullptr;
    has_setups_ = has_setups_ || rules.setup_costs != nullptr;
    has_priced_arcs_ = has_priced_arcs_ || rules.setup_costs != nullptr ||
                       rules.job_costs != nullptr || rules.fixed_cost > 0;
  }
  Time first_release = horizon_;
  for (JobData& job : jobs_) {
    has_tardiness_ = has_tardiness_ || job.tardiness_weight > 0;
    has_earliness_ = has_earliness_ || job.earliness_weight > 0;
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
  const auto add_table = [&](const auto& value_of) {
    FloatTable& floats = float_setups_.emplace_back();
    floats.by_row.resize(count * count);
    floats.by_column.resize(count * count);
    for (std::size_t cell = 0; cell < count * count; ++cell) {
      floats.by_row[cell] = static_cast<float>(value_of(cell));
      floats.by_column[cell % count * count + cell / count] = floats.by_row[cell];
    }
  };
  for (const std::vector<Time>& table : setups_)
    add_table([&](std::size_t cell) { return table[cell]; });
  std::map<const Cost*, int> burden_table_of;
  for (LineData& line : lines_) {
    const Cost* costs = line.rules.setup_costs;
    if (costs != nullptr && burden_table_of.try_emplace(costs, std::ssize(float_setups_)).second) {
      // Unless setup time costs more than that, the mean changeover counts as a typical job.
      const double mean =
          std::accumulate(costs, costs + count * count, 1.0) / static_cast<double>(count * count);
      const double price =
          std::max(mean / typical_duration_, static_cast<double>(line.rules.cost_of_setup_time(1)));
      add_table([&](std::size_t cell) {
        return static_cast<double>(line.rules.setups[cell]) +
               static_cast<double>(costs[cell]) / price;
      });
    }
    line.burden_table = costs == nullptr ? line.table : burden_table_of[costs];
  }
}

}  // namespace hopt
