// Decomposition, after Taillard and Voß's POPMUSIC: a schedule is cut into parts that share no job,
// each is improved as a small problem of its own, and the changes are put back together.
#pragma once

#include <tuple>
#include <vector>

#include "search/exchange.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// One block of each of some lines, and some of the jobs that are left out.
struct Part {
  std::vector<Block> blocks{};
  std::vector<int> left_out{};

  [[nodiscard]] int job_count() const {
    auto count = static_cast<int>(left_out.size());
    for (const Block& block : blocks) count += block.size();
    return count;
  }
};

/// How a schedule is cut.
struct Cut {
  int jobs = 0;   ///< In a part, roughly.
  int lines = 0;  ///< In a part, roughly; the lines of a group are then cut at common times.
};

/// In random order. Lines that could trade jobs tend to share a part.
std::vector<Part> cut_into_parts(const Plan& plan, const Cut& cut, Random& random);

/// New jobs for the blocks of one part.
struct Patch {
  int part = 0;
  Cost gain = 0;  ///< As its Subproblem saw it.
  std::vector<Block> blocks{};
  std::vector<std::vector<int>> jobs{};  ///< By block.

  auto fields() { return std::tie(part, gain, blocks, jobs); }
};

enum class Keep { gains, all_that_are_feasible };

/// The base with as many as it can keep of the patches, which are all of different parts. Each was
/// found without the others and on an estimate of what follows it, so not all may go together.
Draft patched(const Problem& problem, const Draft& base, std::vector<Patch> patches, Keep keep,
              const StopCheck& should_stop);

}  // namespace hopt
