#pragma once

#include <numeric>
#include <vector>

namespace hopt {

/// Finds which of the numbers from 0 to `count` - 1 are linked, directly or through others.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  void link(int a, int b) { parents_[leader(a)] = leader(b); }

  /// The same member for all the members of a set.
  int leader(int member) {
    while (parents_[member] != member) {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }

  /// Each in rising order.
  std::vector<std::vector<int>> sets() {
    std::vector<std::vector<int>> members(parents_.size());
    for (int member = 0; member < std::ssize(parents_); ++member) {
      members[leader(member)].push_back(member);
    }
    std::erase_if(members, [](const std::vector<int>& set) { return set.empty(); });
    return members;
  }

 private:
  std::vector<int> parents_;
};

}  // namespace hopt
