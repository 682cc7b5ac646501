// The inner loop of CostToGo: the best job to follow one other, for a block of neighbouring times.
#pragma once

#include <span>

namespace hopt {

constexpr int block_cells = 8;

struct Successor {
  int offset = 0;        ///< Of the value that it has after its setup, from the block's first cell.
  float fraction = 0;    ///< Of a cell, by which the setup is longer.
  float cost = 0;        ///< Of the setup.
  float first_cell = 0;  ///< Of the block, in which the setup may begin.
};

/// Lowers the `block_cells` values, which are at most 0, to those of the successors in `ready`.
void take_best_successor(std::span<const Successor> successors, const float* ready, float* values);

}  // namespace hopt
