#include "master/partition/part.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "master/column_pool.hpp"
#include "master/disjoint_sets.hpp"
#include "support/mapped.hpp"

namespace hopt::partition {
namespace {

class PartBuilder {
 public:
  PartBuilder(const Plan& start, std::span<const Column> columns, const Prices& prices)
      : problem_(start.problem()),
        prices_(prices),
        start_is_complete_(start.score().complete()),
        columns_of_(problem_.line_count()),
        row_of_(problem_.job_count(), none) {
    for (const Column& column : columns) columns_of_[column.line].push_back(&column);
  }

  Subpartition build(std::span<const int> lines) {
    Subpartition part{.makespan_weight = problem_.makespan_weight()};
    for (const int line : lines) part.groups.push_back(group_of(line, part));
    return part;
  }

 private:
  /// Until there is a schedule, a required job is one that is very dear to leave out.
  [[nodiscard]] bool is_required(int job) const {
    return problem_.job(job).required && start_is_complete_;
  }
  [[nodiscard]] Cost saving(int job) const {
    return is_required(job) ? 0 : problem_.job(job).omission_cost;
  }
  /// With the saving.
  [[nodiscard]] double price(int job) const {
    const double given = prices_.empty() ? 0 : prices_.jobs[job];
    return is_required(job) ? given : std::min(given, static_cast<double>(saving(job)));
  }

  Option option_of(const Column& column, Subpartition& part) {
    Option option{.cost = column.cost,
                  .finish = costed_finish(problem_, column.line, column.jobs),
                  .priced_cost = static_cast<double>(column.cost),
                  .columns = {&column}};
    option.rows.reserve(column.jobs.size());
    for (const int job : column.jobs) {
      if (row_of_[job] == none) {
        row_of_[job] = part.row_count();
        part.is_required.push_back(is_required(job));
        part.price_sum += price(job) - static_cast<double>(saving(job));
      }
      option.rows.push_back(row_of_[job]);
      option.cost -= saving(job);
      option.priced_cost -= price(job);
    }
    return option;
  }

  /// Of columns that differ only in cost it keeps the cheapest, or a search would branch on each.
  Group group_of(int line, Subpartition& part) {
    Group group;
    std::unordered_map<std::uint64_t, std::size_t> index_of;
    const auto add = [&](Option option, std::span<const int> jobs) {
      const std::uint64_t key = scramble(column_key(line, jobs)) + option.finish;
      const auto [entry, is_new] = index_of.try_emplace(key, group.options.size());
      if (is_new) {
        group.options.push_back(std::move(option));
      } else if (option.cost < group.options[entry->second].cost) {
        group.options[entry->second] = std::move(option);
      }
    };
    for (const Column* column : columns_of_[line]) add(option_of(*column, part), column->jobs);
    add({}, {});
    return group;
  }

  const Problem& problem_;
  const Prices& prices_;
  bool start_is_complete_;
  std::vector<std::vector<const Column*>> columns_of_;  ///< By line.
  std::vector<int> row_of_;                             ///< By job, within its part.
};

std::vector<std::vector<int>> linked_lines(const Problem& problem,
                                           std::span<const Column> columns) {
  DisjointSets linked(problem.line_count());
  std::vector<int> first_line(problem.job_count(), none);
  for (const Column& column : columns) {
    if (!problem.is_separable()) linked.link(column.line, 0);
    for (const int job : column.jobs) {
      if (first_line[job] == none) first_line[job] = column.line;
      linked.link(column.line, first_line[job]);
    }
  }
  return linked.sets();
}

}  // namespace

double Group::least_priced_cost() const {
  return std::ranges::min_element(options, {}, &Option::priced_cost)->priced_cost;
}

Cost Subpartition::cost() const {
  Cost sum = 0;
  Time finish = 0;
  for (const Group& group : groups) {
    sum += group.choice().cost;
    finish = std::max(finish, group.choice().finish);
  }
  return sum + makespan_weight * finish;
}

double Subpartition::gap() const {
  constexpr double least_tolerance = 1e-3;
  constexpr double relative_tolerance = 1e-10;
  const auto better = static_cast<double>(cost() - 1);
  double bound = price_sum;
  double magnitude = std::abs(better) + std::abs(price_sum);
  for (const Group& group : groups) {
    const double least = group.least_priced_cost();
    bound += least;
    magnitude += std::abs(least);
  }
  return better - bound + least_tolerance + relative_tolerance * magnitude;
}

std::vector<Subpartition> split_into_parts(const Plan& start, std::span<const Column> columns,
                                           const Prices& prices) {
  std::vector<std::vector<int>> sets = linked_lines(start.problem(), columns);
  std::ranges::stable_sort(sets, {}, [](const std::vector<int>& lines) { return lines.size(); });
  PartBuilder builder(start, columns, prices);
  return mapped(sets, [&](const std::vector<int>& lines) { return builder.build(lines); });
}

}  // namespace hopt::partition
