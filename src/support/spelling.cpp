#include "support/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hopt {
namespace {

// Keeps the quadratic comparison quick whatever a file holds.
constexpr std::size_t longest_compared = 64;

/// Letter case, and how words are set apart, make no difference.
std::string compared_part(std::string_view word) {
  std::string part;
  for (const char letter : word.substr(0, longest_compared)) {
    if (letter == '-' || letter == '_' || letter == ' ') continue;
    part += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return part;
}

/// Two neighbours that have changed places are one edit.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const std::vector<std::size_t> two_above = std::exchange(above, row);
    ++row[0];
    for (std::size_t j = 0; j < right.size(); ++j) {
      row[j + 1] =
          std::min({above[j] + (left[i] == right[j] ? 0 : 1), above[j + 1] + 1, row[j] + 1});
      if (i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j]) {
        row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates) {
  const auto nearest = std::ranges::min_element(candidates, {}, [&](const std::string& each) {
    return edit_distance(compared_part(word), compared_part(each));
  });
  return nearest == candidates.end() ? std::string() : *nearest;
}

std::string close_word(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string typed = compared_part(word);
  std::string nearest = nearest_word(word, candidates);
  const std::size_t length = std::max(typed.size(), compared_part(nearest).size());
  // "PF" may be "PE", but "L9" is no more "L1" than any other.
  const bool tells = length > 2 || (typed.size() == 2 && typed[1] > '9' &&
                                    compared_part(nearest).starts_with(typed[0]));
  const std::size_t slips = tells ? 1 + length / 10 : 0;
  if (edit_distance(typed, compared_part(nearest)) <= slips) return nearest;
  const auto begun = std::ranges::find_if(candidates, [&](const std::string& each) {
    return typed.size() > 3 && compared_part(each).starts_with(typed);
  });
  return begun == candidates.end() ? std::string() : *begun;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates,
                         char quote) {
  const std::string close = close_word(word, candidates);
  return close.empty() ? close : "; did you mean " + (quote + close + quote) + "?";
}

}  // namespace hopt
