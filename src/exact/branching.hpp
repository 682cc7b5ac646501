#pragma once

#include <array>
#include <map>
#include <optional>

#include "exact/column_generation.hpp"

namespace hopt {

/// A statement about a job that one child holds true and the other false.
struct Question {
  enum class Kind {
    assignment,  ///< It is on group `other`, or rejected.
    succession,  ///< Job `other` comes right after it.
    end_time,    ///< It ends by time `other` of the grid. Both children may reject it.
  };

  Kind kind = Kind::assignment;
  int job = 0;
  int other = 0;

  auto operator<=>(const Question&) const = default;
};

void answer(const Question& question, bool yes, const ExactPricer& pricer,
            Restrictions& restrictions);

struct Branch {
  Question question{};
  std::array<double, 2> estimates{};  ///< Of the children's bounds, for no and for yes.
};

/// Strong branching on the master alone, among the questions that did well before or are new.
class Brancher {
 public:
  /// Nothing if the master's solution gives every question a clear answer.
  std::optional<Branch> choose(TreeContext& context, const NodeState& node,
                               ColumnGeneration& generation);

 private:
  struct Candidate;
  void shortlist(std::vector<Candidate>& candidates, int wanted) const;

  std::map<Question, double> history_;  ///< A running mean of scores.
};

}  // namespace hopt
