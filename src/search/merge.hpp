#pragma once

#include <optional>

#include "search/draft.hpp"

namespace hopt {

/// `base` with the changes of both others, if they changed different lines and took different jobs.
std::optional<Draft> merge_changes(const Problem& problem, const Draft& base, const Draft& ours,
                                   const Draft& theirs);

}  // namespace hopt
