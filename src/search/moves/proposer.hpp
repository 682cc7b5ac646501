// Draws small moves. Where there are setups, few random moves would stand a chance, so a move's
// second and third cut are those that add the least setup time among some neighbouring positions.
#pragma once

#include <cstdint>
#include <vector>

#include "search/line_choice.hpp"
#include "search/moves/predecessors.hpp"
#include "search/moves/soft_plan.hpp"
#include "support/random.hpp"

namespace hopt {

struct MoveType {
  enum class Shape {
    shift,       ///< A block goes elsewhere on its line (or-opt).
    swap,        ///< Two blocks of one line trade places.
    rotate,      ///< Two neighbouring blocks of any length trade places (3-opt).
    reverse,     ///< A block of any length is turned round (2-opt).
    transfer,    ///< A block goes to another line.
    trade,       ///< Blocks of two lines trade places (cross exchange).
    trade_best,  ///< Two jobs trade lines, and each takes its own place there (Vidal's SWAP*).
    tails,       ///< Two lines trade their ends (2-opt*).
    follow,      ///< A block goes behind one of its first job's best predecessors, on any line.
    link,        ///< A job comes beside one of those by a cross exchange, 2-opt* or 2-opt.
    take_in,     ///< A left-out job comes in.
    replace,     ///< It does so, and a job near it is left out.
    leave_out,
  };

  Shape shape = Shape::shift;
  int longest = 1;  ///< Jobs in a block.
  int reach = 1;    ///< How far a job may go from its present time, in positions.
  int choices = 1;  ///< Positions compared by their setups.
};

/// Those that can matter for this problem. The last takes a left-out job in anywhere.
std::vector<MoveType> move_types(const Problem& problem);

class Proposer {
 public:
  Proposer(const SoftPlan& plan, Random& random);

  /// False if the draw gave no move.
  bool propose(const MoveType& type, SmallMove& move);

 private:
  /// The positions [first, last].
  struct Range {
    int first = 0;
    int last = 0;
  };

  [[nodiscard]] Range range_around(int position, const MoveType& type, int first, int last);
  [[nodiscard]] int length(int longest, int room);
  [[nodiscard]] Segment block_at(const SoftLine& line, int position, int longest);
  [[nodiscard]] Segment batches_at(const SoftLine& line, int position);
  [[nodiscard]] const SoftLine* other_line(int job, int own_line);
  [[nodiscard]] int best_gap(const SoftLine& line, Range range, int first_family, int last_family,
                             Range barred = {-1, -1}) const;
  [[nodiscard]] int best_partner(const Segment& block, const SoftLine& line, Range range,
                                 int length) const;
  void replace_job(const SoftLine& line, int position, const Segment& arriving, int near,
                   const MoveType& type, SmallMove& move);

  bool shift(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool swap(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool rotate(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool reverse(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool between_lines(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool follow(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool link(const MoveType& type, const SoftLine& line, int position, SmallMove& move);
  bool bring_in(const MoveType& type, SmallMove& move);

  const Problem* problem_;
  const SoftPlan* plan_;
  Random* random_;
  LineChoice line_choice_;
  Predecessors predecessors_;
  bool is_reversible_;
};

}  // namespace hopt
