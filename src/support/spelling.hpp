#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hopt {

/// The candidate that the fewest edits turn `word` into; empty if there are no candidates.
std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates);
/// The candidate that `word` is a slip of the pen for, or the beginning of; empty if there is none.
std::string close_word(std::string_view word, const std::vector<std::string>& candidates);
/// `; did you mean "trials"?`, or nothing if no candidate is close.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates,
                         char quote = '"');

}  // namespace hopt
