#include "search/lns/shift_table.hpp"

#include <cmath>

namespace hopt {

ShiftTable::ShiftTable(double typical_time)
    : shifts_{-14, -7, -3.5, -2, -1.2, -0.7, -0.3, 0, 0.25, 0.6, 1, 1.5, 2.4, 4, 7, 14} {
  for (double& shift : shifts_) shift *= typical_time;
  while (std::ldexp(cells / 2, cell_bits_) < shifts_.back()) ++cell_bits_;
  for (int cell = 0; cell < cells; ++cell) {
    const double shift = std::ldexp(cell - cells / 2, cell_bits_);
    const auto nearest = std::min_element(shifts_.begin(), shifts_.end(), [&](double a, double b) {
      return std::abs(a - shift) < std::abs(b - shift);
    });
    tangent_at_[cell] = static_cast<std::uint8_t>(nearest - shifts_.begin());
  }
}

void ShiftTable::update(const Problem& problem, const LineState& line) {
  if (jobs_ == line.jobs()) return;
  const auto same =
      std::mismatch(jobs_.begin(), jobs_.end(), line.jobs().begin(), line.jobs().end());
  const auto first = static_cast<int>(same.first - jobs_.begin());
  jobs_ = line.jobs();
  rows_.resize(std::max(rows_.size(), jobs_.size() + 1));
  const auto shifts = shifts_;
  Row sums = rows_[first];
  for (int position = first; position < line.size(); ++position) {
    const JobData& job = problem.job(jobs_[position]);
    const auto lateness = static_cast<double>(line.at(position).end - job.due);
    const auto weight = static_cast<double>(job.tardiness_weight);
    for (int tangent = 0; tangent < tangents; ++tangent) {
      const double slope = lateness + shifts[tangent] > 0 ? weight : 0;
      sums.offset[tangent] += slope * lateness;
      sums.slope[tangent] += slope;
    }
    rows_[position + 1] = sums;
  }
}

}  // namespace hopt
