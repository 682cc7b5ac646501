#pragma once

#include <array>
#include <map>
#include <optional>

#include "exact/column_generation.hpp"

namespace hopt {

/// A statement that one child holds true and the other false.
struct Question {
  enum class Kind {
    assignment,  ///< The job is on group `other`, or rejected.
    succession,  ///< Job `other` comes right after it.
    end_time,    ///< It ends by `time` on the grid. Both children may reject it.
    makespan,    ///< The makespan is at most `time`.
  };

  Kind kind = Kind::assignment;
  int job = 0;
  int other = 0;
  Time time = 0;

  auto operator<=>(const Question&) const = default;
};

void answer(const Question& question, bool yes, const ExactPricer& pricer,
            Restrictions& restrictions);

/// What the answer no adds to a node's bound, before any pricing.
Cost rise_of_bound_on_no(const Question& question, const Problem& problem,
                         const Restrictions& restrictions);

/// Whether the node's range of makespans should be split before anything else is tried.
bool makespan_comes_first(const TreeContext& context, const NodeState& node,
                          const NodeMaster& master);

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
