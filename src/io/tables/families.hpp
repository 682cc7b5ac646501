#pragma once

#include <optional>
#include <string>

#include "io/names.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

/// The families of setups.csv or, without it, those that lines and jobs name.
struct Families {
  NameIndex index{};
  std::optional<std::string> listed_in{};  ///< The table that names all there are.

  /// Nothing for a placeholder, unless a family is called so.
  std::optional<int> in(const std::optional<SheetCell>& cell) {
    if (!cell) return std::nullopt;
    if (const auto known = index.find_any_case(cell->text())) return known;
    if (is_placeholder(cell->text())) return std::nullopt;
    if (listed_in) {
      cell->fail(unknown_name("family", cell->text(), index.names()) + " in " + *listed_in);
    }
    return index.add(cell->text());
  }
};

}  // namespace hopt
