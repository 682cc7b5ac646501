#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/line_state.hpp"
#include "support/random.hpp"

namespace hopt {

/// A very large neighbourhood for pricing one line. The line's jobs keep their times, other jobs
/// get random slots where they could pay, and dynamic programming picks the subsequence of the
/// slots that has the least cost less prizes. Greedy insertion rarely finds these packings.
class SubsequenceSearch {
 public:
  explicit SubsequenceSearch(const Problem& problem) : problem_(&problem) {}

  /// The order found, valid until the next call. It is timed in floats: cost it again.
  std::span<const int> search(const LineState& line, std::span<const float> prizes, Random& random);

 private:
  struct Slot {
    float time = 0;
    int job = 0;
    int family = 0;
    bool is_current = false;
    std::uint64_t bit = 0;
    int first_label = 0;  ///< Its labels end later and cost less as they go on.
    int last_label = 0;
  };

  struct Label {
    float end = 0;
    float value = 0;
    int parent = 0;
    int job = 0;
    std::uint64_t visited = 0;
  };

  void draw_slots(const LineState& line, std::span<const float> prizes, Random& random);
  void label_slot(const LineState& line, int index, float prize, float band);

  const Problem* problem_;
  std::vector<Slot> slots_;
  std::vector<Label> labels_;
  std::vector<int> order_;
  std::vector<int> on_line_;
};

}  // namespace hopt
