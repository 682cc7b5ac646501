#include "master/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace hopt {
namespace {

/// CLP's own time limit counts the whole process's CPU time, so we ask after each pivot instead.
class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(const StopCheck& should_stop) : should_stop_(&should_stop) {}

  int event(Event which) override {
    constexpr int carry_on = -1;
    constexpr int stop = 0;
    return which == endOfIteration && *should_stop_ && (*should_stop_)() ? stop : carry_on;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  const StopCheck* should_stop_;
};

void append(std::span<const LinearProgram::Entry> entries, std::vector<int>& indices,
            std::vector<double>& values) {
  for (const auto& [index, value] : entries) {
    indices.push_back(index);
    values.push_back(value);
  }
}

std::span<const double> view(const double* values, int count) {
  return {values, static_cast<std::size_t>(count)};
}

}  // namespace

LinearProgram::LinearProgram() : simplex_(std::make_unique<ClpSimplex>()) {
  simplex_->setLogLevel(0);
  // Our coefficients are all near 1, and our masters are highly degenerate.
  simplex_->scaling(0);
  simplex_->setPerturbation(50);
}

LinearProgram::~LinearProgram() = default;

int LinearProgram::add_row(double lower, double upper, std::span<const Entry> columns) {
  flush_columns();
  std::vector<int> indices;
  std::vector<double> coefficients;
  append(columns, indices, coefficients);
  simplex_->addRow(static_cast<int>(indices.size()), indices.data(), coefficients.data(), lower,
                   upper);
  lost_feasibility_ = lost_feasibility_ || !columns.empty();
  return simplex_->numberRows() - 1;
}

void LinearProgram::add_rows(int count, double lower, double upper) {
  flush_columns();
  const std::vector<double> lowers(count, lower);
  const std::vector<double> uppers(count, upper);
  const std::vector<int> starts(count + 1, 0);
  simplex_->addRows(count, lowers.data(), uppers.data(), starts.data(), nullptr, nullptr);
}

int LinearProgram::add_column(double cost, std::span<const Entry> rows) {
  append(rows, new_rows_, new_values_);
  new_starts_.push_back(static_cast<int>(new_rows_.size()));
  new_costs_.push_back(cost);
  return column_count() - 1;
}

void LinearProgram::flush_columns() {
  if (new_costs_.empty()) return;
  simplex_->addColumns(static_cast<int>(new_costs_.size()), nullptr, nullptr, new_costs_.data(),
                       new_starts_.data(), new_rows_.data(), new_values_.data());
  new_costs_.clear();
  new_starts_.resize(1);
  new_rows_.clear();
  new_values_.clear();
}

void LinearProgram::remove_columns(std::span<const int> columns) {
  flush_columns();
  simplex_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void LinearProgram::remove_rows(std::span<const int> rows) {
  flush_columns();
  simplex_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void LinearProgram::set_column_bounds(int column, double lower, double upper) {
  flush_columns();
  simplex_->setColumnBounds(column, lower, upper);
  lost_feasibility_ = true;
}

void LinearProgram::set_cost(int column, double cost) {
  flush_columns();
  simplex_->setObjectiveCoefficient(column, cost);
}

bool LinearProgram::solve(const StopCheck& should_stop) {
  flush_columns();
  const StopHandler handler(should_stop);
  simplex_->passInEventHandler(&handler);
  if (lost_feasibility_) {
    simplex_->dual();
  } else {
    simplex_->primal();
  }
  lost_feasibility_ = false;
  return simplex_->status() == 0;
}

int LinearProgram::column_count() const {
  return simplex_->numberColumns() + static_cast<int>(new_costs_.size());
}

double LinearProgram::objective() const { return simplex_->objectiveValue(); }

std::span<const double> LinearProgram::values() const {
  return view(simplex_->primalColumnSolution(), simplex_->numberColumns());
}

std::span<const double> LinearProgram::duals() const {
  return view(simplex_->dualRowSolution(), simplex_->numberRows());
}

std::span<const double> LinearProgram::reduced_costs() const {
  return view(simplex_->dualColumnSolution(), simplex_->numberColumns());
}

bool LinearProgram::is_basic(int column) const {
  return simplex_->getColumnStatus(column) == ClpSimplex::basic;
}

std::vector<unsigned char> LinearProgram::basis() const {
  const unsigned char* status = simplex_->statusArray();
  return {status, status + simplex_->numberColumns() + simplex_->numberRows()};
}

void LinearProgram::set_basis(const std::vector<unsigned char>& basis) {
  simplex_->copyinStatus(basis.data());
}

}  // namespace hopt
