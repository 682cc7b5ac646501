#include "master/cbc_child/cbc_solver.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <map>

namespace hopt {
namespace {

std::vector<int> chosen_columns(const CbcModel& model) {
  std::vector<int> columns;
  for (int column = 0; column < model.getNumCols(); ++column) {
    if (model.isInteger(column) && model.bestSolution()[column] > 0.5) columns.push_back(column);
  }
  return columns;
}

class SolutionListener : public CbcEventHandler {
 public:
  explicit SolutionListener(const SolutionReport& report) : report_(&report) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    const bool found = which == solution || which == heuristicSolution;
    if (found && model_->parentModel() == nullptr && model_->bestSolution() != nullptr) {
      (*report_)(chosen_columns(*model_));
    }
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new SolutionListener(*this); }

 private:
  const SolutionReport* report_;
};

void load(const PartitioningProgram& program, OsiClpSolverInterface& solver) {
  std::vector<int> starts{0};
  std::vector<int> rows;
  for (const std::vector<int>& column : program.rows_of_column) {
    rows.insert(rows.end(), column.begin(), column.end());
    starts.push_back(static_cast<int>(rows.size()));
  }
  const auto count = static_cast<int>(program.costs.size());
  const std::vector<double> ones(
      std::max<std::size_t>(
          {rows.size(), program.costs.size(), static_cast<std::size_t>(program.row_count)}),
      1);
  std::vector<double> row_lower(program.row_count, 0);
  std::fill_n(row_lower.begin(), program.exact_rows, 1);
  solver.loadProblem(count, program.row_count, starts.data(), rows.data(), ones.data(), nullptr,
                     ones.data(), program.costs.data(), row_lower.data(), ones.data());
  for (int column = 0; column < count; ++column) solver.setInteger(column);
  solver.messageHandler()->setLogLevel(0);
}

/// Adds a last column for the makespan, and for each line a row that keeps its finish below it.
void add_makespan(const PartitioningProgram& program, OsiClpSolverInterface& solver) {
  const int makespan = solver.getNumCols();
  solver.addCol(0, nullptr, nullptr, 0, solver.getInfinity(), program.makespan_weight);
  std::map<int, CoinPackedVector> row_of_line;
  for (int column = 0; column < makespan; ++column) {
    if (program.finishes[column] == 0) continue;
    const auto entry = row_of_line.try_emplace(program.rows_of_column[column].front(),
                                               /*testForDuplicateIndex=*/false);
    entry.first->second.insert(column, program.finishes[column]);
  }
  for (auto& [line, row] : row_of_line) {
    row.insert(makespan, -1);
    solver.addRow(row, -solver.getInfinity(), 0);
  }
}

void set_start(const PartitioningProgram& program, CbcModel& model) {
  std::vector<double> values(model.getNumCols());
  double cost = 0;
  for (const int column : program.start) {
    values[column] = 1;
    cost += program.costs[column];
    if (program.makespan_weight > 0) {
      values.back() = std::max(values.back(), program.finishes[column]);
    }
  }
  cost += program.makespan_weight * values.back();
  model.setBestSolution(values.data(), model.getNumCols(), cost);
  model.setCutoff(cost - model.getCutoffIncrement());
}

}  // namespace

bool solve_with_cbc(const PartitioningProgram& program, const SolutionReport& report) {
  OsiClpSolverInterface solver;
  load(program, solver);
  if (program.makespan_weight > 0) add_makespan(program, solver);
  CbcModel model(solver);
  model.setLogLevel(0);
  model.setMaximumNodes(program.node_limit);
  model.setCutoffIncrement(0.999);
  // Strong branching on single columns says little and costs many nodes' worth of pivots. Clique
  // cuts and branching on pairs of jobs did not pay either.
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  const SolutionListener listener(report);
  model.passInEventHandler(&listener);
  model.initialSolve();
  if (!program.start.empty()) set_start(program, model);
  model.branchAndBound();
  if (model.bestSolution() != nullptr) report(chosen_columns(model));
  // A cutoff that nothing beats reads as "infeasible".
  return model.isProvenOptimal() || model.isProvenInfeasible();
}

}  // namespace hopt
