// The hot loop of every method: a lower bound on the score of putting one job into each gap of
// some lines. The scalar and the vector version give the same bits. They time the job
// plainly, which bounds its end from below under all rules (see timing.hpp).
#pragma once

#include <cstdint>
#include <span>

#include "search/gap_block.hpp"

namespace hopt {

enum class Kernel { vector, scalar };

/// The bound of a gap that cannot take the job, and of the padding after a line's last gap.
constexpr float closed_gap = 0x1p100F;
/// Only a forbidden setup reaches this time.
constexpr float unreachable_time = 0x1p57F;

struct ScannedJob {
  float release = 0;
  float due = 0;
  float latest_end = 0;
  float late_penalty = 0;
  float tardiness_weight = 0;
  float setup_price = 0;
  float least_jump = 0;  ///< Problem::least_jump()
};

struct ScannedLine {
  const GapBlock* gaps = nullptr;
  const float* setups_into = nullptr;  ///< By the family before the job.
  const float* setups_from = nullptr;  ///< By the family after it.
  int gap_count = 0;
  float duration = 0;
  float surcharge = 0;
  float most_gain = 0;  ///< The most that later jobs can save if the insertion is a shortcut.
};

struct InsertionScan {
  /// Fills `bounds` line after line, each in whole blocks, and returns the least.
  float (*bound)(const ScannedJob& job, std::span<const ScannedLine> lines, float* bounds);
  /// Writes the indices of the bounds that are at most `limit`, and returns their number.
  /// `indices` needs a block of room to spare.
  int (*select)(std::span<const float> bounds, float limit, std::int32_t* indices);
};

InsertionScan scalar_scan();
/// For the best instruction set of the processor that it runs on.
InsertionScan vector_scan();

}  // namespace hopt
