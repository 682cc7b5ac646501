#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "search/draft.hpp"
#include "search/exchange.hpp"
#include "search/feasibility/loose_line.hpp"
#include "support/random.hpp"

namespace hopt {

/// Loose lines, and the one move on them: two blocks trade places. Jobs on no line wait in a pool.
class LoosePlan {
 public:
  /// Takes the required jobs of `start`, and those optional ones that bridge a forbidden
  /// changeover.
  LoosePlan(const Problem& problem, const Draft& start, const RuleWeights* weights);

  [[nodiscard]] std::span<const LooseLine> lines() const { return lines_; }
  [[nodiscard]] const LooseLine& line(int line) const { return lines_[line]; }
  [[nodiscard]] bool lacks_a_required_job() const { return !required_pool_.empty(); }
  [[nodiscard]] int fault_count() const { return fault_count_; }
  /// In jobs timed, or their like.
  [[nodiscard]] std::int64_t work() const { return work_; }

  /// Puts the most urgent of the lacking jobs where its price is least.
  void place_a_required_job(Random& random);
  /// Makes the best trade of this block, if that adds less than `allowance` to the price. Returns
  /// whether it made one. Unless `is_bold`, the block is tried only where its changeovers are
  /// allowed, which is several times quicker where most are not.
  bool trade(const Block& block, double allowance, bool is_bold, Random& random);
  void retime(int line);

 private:
  /// The best trade so far. A partner on line `pool` lies in `optional_pool_`.
  struct Choice {
    double delta = 0;
    Block partner{.line = none};
  };
  static constexpr int none = -2;
  static constexpr int pool = -1;

  [[nodiscard]] std::span<const int> jobs_of(const Block& block) const;
  LooseEnd timed(const LooseLine& line, LooseEnd end, std::span<const int> jobs, double limit);
  Block places_near(int line, Time time, Random& random) const;
  void try_own_line(const Block& block, const Block& places, Choice& best);
  void try_other_line(const Block& block, const Block& places, Choice& best);
  void try_pool(const Block& block, Random& random, Choice& best);
  void make(const Block& block, const Block& partner);
  void replace(const Block& block, std::span<const int> jobs);

  const Problem* problem_;
  std::map<int, std::vector<std::uint8_t>> detours_;  ///< By setup table.
  std::vector<LooseLine> lines_;
  std::vector<int> required_pool_;
  std::vector<int> optional_pool_;
  std::vector<int> leaving_;
  std::vector<int> arriving_;
  int fault_count_ = 0;
  std::int64_t work_ = 0;
  // Of the present scan:
  std::int64_t work_limit_ = 0;
  bool is_bold_ = false;
};

}  // namespace hopt
