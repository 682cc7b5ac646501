#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hopt {

/// The candidate that the fewest edits turn `word` into; empty if there are no candidates.
std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace hopt
