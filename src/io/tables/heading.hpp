// A column's heading, taken apart into what it names and in which unit.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/column_names.hpp"
#include "io/tables/unit_words.hpp"

namespace hopt {

struct Heading {
  std::string key{};   ///< Joined, and without its unit: "Due date (h)" gives "duedate".
  std::string line{};  ///< All that follows the colon of "duration:LINE" or "cost:LINE".
  WrittenUnit unit{};
  std::string remark{};  ///< Joined, from a bracket that may change its meaning: "kg", "old".
  bool loose = false;    ///< The key was found by leaving out more than a unit in brackets.

  /// How well it fits the names, where lower is better. Nothing if it is none of them.
  [[nodiscard]] std::optional<int> rank(const ColumnNames& names) const;
};

Heading parse_heading(std::string_view text);

/// Beside "Processing time (p)", the "(d)" of a due date is a symbol too, and not days.
void tell_symbols_from_units(std::vector<Heading>& headings,
                             const std::vector<std::string_view>& texts);

/// The own name of the column among `known` that the heading may stand for; empty if none is near.
std::string_view nearest_column(const Heading& heading, const std::vector<ColumnNames>& known);

}  // namespace hopt
