#include "master/partition/presolve.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "master/partition/enumeration.hpp"

namespace hopt::partition {
namespace {

/// The work of a merge grows exponentially with its lines.
constexpr std::size_t most_lines_in_a_cell = 7;

using Members = std::vector<int>;

void drop_useless_options(Subpartition& part) {
  const double gap = part.gap();
  for (Group& group : part.groups) {
    const double least = group.least_priced_cost();
    std::swap(group.options.front(), group.options[group.chosen]);
    group.chosen = 0;
    const auto is_useless = [&](const Option& option) {
      const auto makespan_cost = static_cast<double>(part.makespan_weight * option.finish);
      return option.priced_cost - least + makespan_cost > gap;
    };
    group.options.erase(std::remove_if(group.options.begin() + 1, group.options.end(), is_useless),
                        group.options.end());
  }
}

/// By row: the groups that have it in some option, up to one more than a cell may have.
std::vector<Members> holders_of_rows(const Subpartition& part) {
  std::vector<Members> holders(part.row_count());
  for (int group = 0; group < std::ssize(part.groups); ++group) {
    for (const Option& option : part.groups[group].options) {
      for (const int row : option.rows) {
        Members& own = holders[row];
        if (own.size() > most_lines_in_a_cell || (!own.empty() && own.back() == group)) continue;
        own.push_back(group);
      }
    }
  }
  return holders;
}

/// True if no other group has most of the rows that the members cover in the best solution.
bool is_a_cell(const Subpartition& part, const Members& members,
               const std::vector<Members>& holders) {
  int own_less_shared = 0;
  for (const int group : members) {
    for (const int row : part.groups[group].choice().rows) {
      own_less_shared += std::ranges::includes(members, holders[row]) ? 1 : -1;
    }
  }
  return own_less_shared > 0;
}

/// Disjoint, and the smallest first. Each is the set of groups that have some row.
std::vector<Members> find_cells(const Subpartition& part) {
  const std::vector<Members> holders = holders_of_rows(part);
  std::set<std::pair<std::size_t, Members>> by_size;
  for (const Members& members : holders) {
    const std::size_t size = members.size();
    if (size > 1 && size <= most_lines_in_a_cell && size < part.groups.size()) {
      by_size.emplace(size, members);
    }
  }
  std::vector<Members> cells;
  std::vector<bool> is_taken(part.groups.size());
  for (const auto& [size, members] : by_size) {
    if (std::ranges::any_of(members, [&](int group) { return is_taken[group]; })) continue;
    if (!is_a_cell(part, members, holders)) continue;
    for (const int group : members) is_taken[group] = true;
    cells.push_back(members);
  }
  return cells;
}

void merge_cells(Subpartition& part, std::int64_t& steps, const StopCheck& should_stop) {
  for (const Members& cell : find_cells(part)) {
    if (steps <= 0 || (should_stop && should_stop())) return;
    std::optional<Group> merged = merged_group(part, cell, steps, should_stop);
    if (!merged) continue;
    // The others stay as groups with nothing to choose, so that the cells' numbers still hold.
    for (const int group : cell) part.groups[group] = {{Option{}}};
    part.groups[cell.front()] = std::move(*merged);
  }
}

}  // namespace

bool presolve(Subpartition& part, std::int64_t steps, const StopCheck& should_stop) {
  drop_useless_options(part);
  merge_cells(part, steps, should_stop);
  drop_useless_options(part);
  if (part.gap() < 0) return true;
  std::erase_if(part.groups, [](const Group& group) {
    return group.options.size() == 1 && group.choice().columns.empty();
  });
  Members all(part.groups.size());
  std::iota(all.begin(), all.end(), 0);
  return merged_group(part, all, steps, should_stop).has_value();
}

}  // namespace hopt::partition
