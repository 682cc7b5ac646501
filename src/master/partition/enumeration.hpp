#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "master/partition/part.hpp"
#include "support/stopwatch.hpp"

namespace hopt::partition {

/// The one group that can replace `members`, which index the part's groups. Its options are their
/// combinations that cover the required rows which no other group can, and that could be in a
/// better solution. Of those that leave the same rows to the other groups, only the cheapest is
/// kept.
///
/// Long columns seldom fit together, so there are few, and Knuth's Algorithm X on bit sets lists
/// them in less time than CBC takes for one LP. Short ones fit in countless ways: it then gives up
/// early, and returns none. Either way the part keeps any better solution that it met.
/// A step, taken from `steps`, is about one test of two options for overlap.
std::optional<Group> merged_group(Subpartition& part, std::span<const int> members,
                                  std::int64_t& steps, const StopCheck& should_stop);

}  // namespace hopt::partition
