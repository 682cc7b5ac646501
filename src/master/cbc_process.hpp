// CBC overruns its time limit, can lose its solution when stopped, can abort, and is not
// thread-safe. So it runs in a small program of its own, hopt-cbc (see cbc_child/), that reports
// each solution as it finds it, and that we can kill. The library carries that program inside it,
// so that whatever links the library has nothing else to find or install.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "master/partitioning_program.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// Begins each line on which hopt-cbc reports a solution; CBC prints lines too, at any log level.
constexpr std::string_view cbc_solution_mark = "hopt-solution";
/// The line with which it ends if it has searched the whole tree.
constexpr std::string_view cbc_proof_mark = "\nhopt-proven\n";

struct CbcAnswer {
  /// The chosen columns of each solution. CBC has been known to return false ones: check them.
  std::vector<std::vector<int>> solutions{};
  std::string failure{};  ///< Empty unless the child crashed or did not start.
  bool proven = false;    ///< Nothing beats the best of the start and these solutions.
};

/// Several threads may call this at once; each gets a child of its own.
CbcAnswer run_cbc(const PartitioningProgram& program, double seconds, const StopCheck& should_stop);

}  // namespace hopt
