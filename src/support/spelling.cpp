#include "support/spelling.hpp"

#include <algorithm>
#include <numeric>

namespace hopt {
namespace {

// Keeps the quadratic comparison quick whatever a file holds.
constexpr std::size_t longest_compared = 64;

int edit_distance(std::string_view left, std::string_view right) {
  left = left.substr(0, longest_compared);
  right = right.substr(0, longest_compared);
  std::vector<int> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    int diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const int replaced = diagonal + (letter == right[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates) {
  const auto nearest =
      std::min_element(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
        return edit_distance(word, a) < edit_distance(word, b);
      });
  return nearest == candidates.end() ? std::string() : *nearest;
}

}  // namespace hopt
