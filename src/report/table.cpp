#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace hopt::report {

TableColumn text_column(std::string name) { return {.name = std::move(name), .text = true}; }

TableCell whole(std::optional<std::int64_t> value, Marks marks) {
  return {value ? std::to_string(*value) : "", marks};
}

TableCell decimal(std::optional<double> value, int digits, Marks marks) {
  if (!value || !std::isfinite(*value)) return {"", marks};
  std::string text = fmt::format("{:.{}f}", *value, digits);
  const bool negative_zero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return {negative_zero ? text.substr(1) : text, marks};
}

TableCell count_of(std::int64_t count, std::int64_t total) {
  return {fmt::format("{} of {}", count, total)};
}

void append(Row& row, const Row& more) { row.insert(row.end(), more.begin(), more.end()); }

void drop_column(Table& table, std::ptrdiff_t column) {
  table.columns.erase(table.columns.begin() + column);
  for (Row& row : table.rows) row.erase(row.begin() + column);
}

void drop_empty_columns(Table& table) {
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto is_empty = [&](const Row& row) { return row[column].text.empty(); };
    if (!table.columns[column].text && std::ranges::all_of(table.rows, is_empty))
      drop_column(table, column);
  }
}

}  // namespace hopt::report
