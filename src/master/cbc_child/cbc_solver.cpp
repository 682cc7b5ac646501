#include "master/cbc_child/cbc_solver.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

namespace hopt {
namespace {

std::vector<int> chosen_columns(const CbcModel& model) {
  std::vector<int> columns;
  for (int column = 0; column < model.getNumCols(); ++column) {
    if (model.bestSolution()[column] > 0.5) columns.push_back(column);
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

}  // namespace

void solve_with_cbc(const PartitioningProgram& program, const SolutionReport& report) {
  OsiClpSolverInterface solver;
  load(program, solver);
  CbcModel model(solver);
  model.setLogLevel(0);
  model.setMaximumNodes(program.node_limit);
  model.setCutoffIncrement(0.999);
  // Strong branching on single columns says little and costs many nodes' worth of pivots.
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);
  const SolutionListener listener(report);
  model.passInEventHandler(&listener);
  model.initialSolve();
  if (!program.start.empty()) {
    std::vector<double> values(program.costs.size());
    double cost = 0;
    for (const int column : program.start) {
      values[column] = 1;
      cost += program.costs[column];
    }
    model.setBestSolution(values.data(), model.getNumCols(), cost);
    model.setCutoff(cost - model.getCutoffIncrement());
  }
  model.branchAndBound();
  if (model.bestSolution() != nullptr) report(chosen_columns(model));
}

}  // namespace hopt
