#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace hopt::report {

TableColumn text_column(std::string name) { return {.name = std::move(name), .text = true}; }

TableCell whole(std::optional<std::int64_t> value, bool partial) {
  return {value ? std::to_string(*value) : "", partial};
}

TableCell decimal(std::optional<double> value, int digits, bool partial) {
  if (!value || !std::isfinite(*value)) return {"", partial};
  std::string text = fmt::format("{:.{}f}", *value, digits);
  const bool negative_zero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return {negative_zero ? text.substr(1) : text, partial};
}

TableCell count_of(std::int64_t count, std::int64_t total) {
  return {fmt::format("{} of {}", count, total)};
}

void drop_empty_columns(Table& table) {
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto is_empty = [&](const Row& row) { return row[column].text.empty(); };
    if (table.columns[column].text || !std::ranges::all_of(table.rows, is_empty)) continue;
    table.columns.erase(table.columns.begin() + column);
    for (Row& row : table.rows) row.erase(row.begin() + column);
  }
}

}  // namespace hopt::report
