#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "search/insertion_scan.hpp"
#include "search/line_state.hpp"

namespace hopt {

struct Insertion {
  int line = 0;
  int position = 0;
  Cost delta = 0;  ///< In the cost of the line and of the makespan.
};

/// How positions are ranked. The defaults rank by cost alone.
struct InsertionStyle {
  /// Added for each unit of line time that the job takes beyond its shortest duration.
  /// Where the makespan costs, a unit's share of that among the lines comes on top.
  float time_price = 0;
  /// The chance that a position is overlooked.
  float blink_rate = 0;

  /// `lot` is a gap's random number.
  [[nodiscard]] bool blinks_at(std::uint64_t lot) const {
    return static_cast<std::uint32_t>(lot) < static_cast<std::uint32_t>(blink_rate * 0x1p31F) * 2;
  }
};

/// Finds a job's best position: the scan bounds them all, and the few that could win are costed.
/// With earliness there are only estimates, so on long lines it may miss the best.
class Inserter {
 public:
  explicit Inserter(const Problem& problem);

  /// The best position that scores at most `limit` on the `candidates`, which can all make the job.
  /// `salt` alone decides ties and blinks, so the answer does not depend on how the scan sifts.
  std::optional<Insertion> best(int job, std::span<const LineState> lines,
                                std::span<const int> candidates, Cost limit, std::uint64_t salt,
                                const InsertionStyle& style = {});

  /// The first half of best(): bounds the score of every position, and returns the least bound.
  float scan(int job, std::span<const LineState> lines, std::span<const int> candidates,
             float time_price = 0);

  /// The work of the calls to best() since the last call, in a Meter's units.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  float add_listed_costs(int job, std::span<const LineState> lines);
  std::optional<Insertion> best_with_idle_time(int job, std::span<const LineState> lines,
                                               std::span<const int> candidates, Cost limit,
                                               std::uint64_t salt, const InsertionStyle& style);
  template <bool WithMakespan>
  std::optional<Insertion> choose(int job, std::span<const LineState> lines, float least,
                                  Cost limit, std::uint64_t salt, const InsertionStyle& style);

  struct BlockOwner {
    int line = 0;
    int first_gap = 0;
  };

  struct Estimate {
    double score = 0;
    std::uint64_t rank = 0;
    int line = 0;
    int position = 0;

    auto operator<=>(const Estimate&) const = default;
  };

  const Problem* problem_;
  InsertionScan scan_;
  // Room for the longest possible scan, so that none allocates.
  std::vector<ScannedLine> scanned_lines_;
  std::vector<BlockOwner> owners_;
  std::vector<float> bounds_;
  std::size_t blocks_scanned_ = 0;
  std::int64_t work_ = 0;
  std::vector<std::int32_t> selected_;
  std::vector<Estimate> estimates_;
};

}  // namespace hopt
