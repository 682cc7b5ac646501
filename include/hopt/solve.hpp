#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hopt/instance.hpp"
#include "hopt/solution.hpp"

namespace hopt {

struct Progress {
  std::string phase{};
  double elapsed_seconds = 0;
  std::optional<double> seconds_left{};
  std::optional<Cost> objective{};
  std::optional<Cost> lower_bound{};
};

/// With no time_limit, search_time or iterations, a solve takes default_time_limit seconds.
struct Options {
  static constexpr double default_time_limit = 10;

  std::string method = "hopt-plus";
  std::optional<double> time_limit{};  ///< Wall seconds for everything.
  /// The paper's protocol: wall seconds for the search, with `hopt`'s recombination on top.
  std::optional<double> search_time{};
  std::optional<std::int64_t> iterations{};  ///< Per worker.
  std::optional<Cost> target{};              ///< Stop at this cost or less.
  std::uint64_t seed = 1;
  int threads = 0;                                  ///< Per rank; 0 takes its share of the cores.
  std::map<std::string, std::string> parameters{};  ///< See docs/methods.md.
  std::vector<double> snapshots{};                  ///< Rising search times for Stats::snapshots.
  /// An earlier schedule. It may lack jobs, and what is infeasible in it is placed again.
  std::optional<Schedule> start{};
  /// Solve together with all ranks of MPI_COMM_WORLD. The caller has started MPI, at
  /// MPI_THREAD_FUNNELED or above, and every rank passes the same instance and options.
  bool use_mpi = false;

  /// Callbacks run on the calling thread: on_progress on rank 0 a few times a second.
  std::function<void(const Progress&)> on_progress{};
  std::function<void(const std::string&)> on_warning{};
  /// Polled often. True on any rank ends the solve with the best schedule so far.
  std::function<bool()> should_stop{};
  /// On rank 0, with the best complete schedule of all ranks and its cost, whenever that has
  /// improved: at once for the first, and then at most once in `checkpoint_seconds`.
  std::function<void(const Schedule&, Cost)> on_checkpoint{};
  double checkpoint_seconds = 5;
};

/// Returns a checked schedule, the same on every rank. Throws InputError for a bad instance or
/// bad options.
Solution solve(const Instance& instance, const Options& options = {});

}  // namespace hopt
