#include <algorithm>

#include "search/insertion_scan.hpp"

namespace hopt {
namespace {

float bound_gap(const ScannedJob& job, const ScannedLine& line, const GapBlock& gaps, int lane) {
  const float setup_in = line.setups_into[gaps.family_before[lane]];
  const float setup_out = line.setups_from[gaps.family_after[lane]];
  const float end = std::max(job.release, gaps.end_before[lane] + setup_in) + line.duration;
  const float next_ready = end + setup_out;
  if (end > job.latest_end || next_ready > unreachable_time) return closed_gap;

  const float delay = std::max(next_ready - gaps.start_after[lane], 0.0F);
  float bound = job.setup_price * (setup_in + setup_out - gaps.setup[lane]) + line.surcharge;
  if (end > job.due) bound += job.late_penalty + job.tardiness_weight * (end - job.due);
  bound += delay * gaps.rate[lane];
  if (delay > gaps.slack[lane]) bound += job.least_jump;
  if (next_ready < gaps.ready_after[lane]) bound -= line.most_gain;
  return bound;
}

float bound(const ScannedJob& job, std::span<const ScannedLine> lines, float* bounds) {
  float least = closed_gap;
  for (const ScannedLine& line : lines) {
    const GapBlock* gaps = line.gaps;
    for (int left = line.gap_count; left > 0; left -= GapBlock::size, ++gaps) {
      std::fill_n(bounds, GapBlock::size, closed_gap);
      for (int lane = 0; lane < std::min(left, GapBlock::size); ++lane) {
        bounds[lane] = bound_gap(job, line, *gaps, lane);
        least = std::min(least, bounds[lane]);
      }
      bounds += GapBlock::size;
    }
  }
  return least;
}

int select(std::span<const float> bounds, float limit, std::int32_t* indices) {
  int count = 0;
  for (int index = 0; index < std::ssize(bounds); ++index) {
    indices[count] = index;
    count += bounds[index] <= limit ? 1 : 0;
  }
  return count;
}

}  // namespace

InsertionScan scalar_scan() { return {bound, select}; }

}  // namespace hopt
