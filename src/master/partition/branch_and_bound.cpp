#include "master/partition/branch_and_bound.hpp"

#include <algorithm>

#include "master/cbc_process.hpp"

namespace hopt::partition {
namespace {

/// An option, and so a column of the program.
struct Place {
  int group = 0;
  int option = 0;
};

/// Numbers the rows that are still in use, after those of the groups and the required ones first.
std::vector<int> number_rows(const Subpartition& part, PartitioningProgram& program) {
  std::vector<int> numbers(part.row_count(), none);
  program.row_count = static_cast<int>(part.groups.size());
  for (const bool required : {true, false}) {
    for (const Group& group : part.groups) {
      for (const Option& option : group.options) {
        for (const int row : option.rows) {
          if (numbers[row] == none && part.is_required[row] == required) {
            numbers[row] = program.row_count++;
          }
        }
      }
    }
    if (required) program.exact_rows = program.row_count;
  }
  return numbers;
}

/// Every solution has a column for each exact row, so it ends no earlier than the earliest of them.
/// Counting from there tightens the LP, and keeps times such as those since 1970 small.
void count_finishes_from_a_lower_bound(PartitioningProgram& program) {
  std::vector<double> earliest(program.row_count, static_cast<double>(never));
  for (std::size_t column = 0; column < program.finishes.size(); ++column) {
    for (const int row : program.rows_of_column[column]) {
      earliest[row] = std::min(earliest[row], program.finishes[column]);
    }
  }
  const double bound = *std::max_element(earliest.begin(), earliest.begin() + program.exact_rows);
  for (double& finish : program.finishes) finish = std::max(finish - bound, 0.0);
}

PartitioningProgram make_program(const Subpartition& part, std::vector<Place>& places) {
  PartitioningProgram program{.makespan_weight = static_cast<double>(part.makespan_weight)};
  const std::vector<int> numbers = number_rows(part, program);
  for (int group = 0; group < std::ssize(part.groups); ++group) {
    const std::vector<Option>& options = part.groups[group].options;
    program.start.push_back(static_cast<int>(places.size()) + part.groups[group].chosen);
    for (int index = 0; index < std::ssize(options); ++index) {
      places.push_back({group, index});
      program.costs.push_back(static_cast<double>(options[index].cost));
      program.finishes.push_back(static_cast<double>(options[index].finish));
      std::vector<int>& rows = program.rows_of_column.emplace_back(1, group);
      for (const int row : options[index].rows) rows.push_back(numbers[row]);
    }
  }
  count_finishes_from_a_lower_bound(program);
  return program;
}

bool is_a_solution(const PartitioningProgram& program, const std::vector<int>& columns) {
  std::vector<int> covers(program.row_count);
  for (const int column : columns) {
    if (column < 0 || column >= std::ssize(program.costs)) return false;
    for (const int row : program.rows_of_column[column]) {
      if (++covers[row] > 1) return false;
    }
  }
  return std::count(covers.begin(), covers.begin() + program.exact_rows, 0) == 0;
}

}  // namespace

Verdict branch_and_bound(Subpartition& part, double seconds, int nodes,
                         const StopCheck& should_stop) {
  std::vector<Place> places;
  PartitioningProgram program = make_program(part, places);
  program.node_limit = nodes;
  const CbcAnswer answer = run_cbc(program, seconds, should_stop);

  // CBC takes a value this near to 0 or 1 for whole. Where finishes lie far apart, as those of idle
  // and working lines may, that can hide a unit of the makespan's cost.
  constexpr double integer_tolerance = 1e-7;
  const double span = program.makespan_weight * std::ranges::max(program.finishes);
  Verdict verdict{answer.proven && integer_tolerance * span < 1, answer.failure, true};
  const auto choose = [&](const std::vector<int>& columns) {
    for (const int index : columns) part.groups[places[index].group].chosen = places[index].option;
    return part.cost();
  };
  const std::vector<int>* best = &program.start;
  for (const std::vector<int>& columns : answer.solutions) {
    if (!is_a_solution(program, columns)) {
      verdict.proven = false;  // It may have cut off true ones.
    } else if (const Cost to_beat = choose(*best); choose(columns) < to_beat) {
      best = &columns;
    }
  }
  choose(*best);
  return verdict;
}

}  // namespace hopt::partition
