#pragma once

#include <vector>

#include "parallel/ranks.hpp"

namespace hopt {

/// A rank's place in the tree along which hopt-plus sends its mail, so that no rank has to deal
/// with more than a few others, however many there are.
struct RankTree {
  static constexpr int arity = 4;

  explicit RankTree(const Ranks& ranks)
      : parent(ranks.is_root() ? -1 : (ranks.rank() - 1) / arity) {
    const int first = arity * ranks.rank() + 1;
    for (int child = first; child < first + arity && child < ranks.size(); ++child) {
      children.push_back(child);
    }
  }

  int parent;  ///< -1 on rank 0.
  std::vector<int> children;
};

}  // namespace hopt
