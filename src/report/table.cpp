#include "report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/units.hpp"

namespace hopt::report {

TableColumn text_column(std::string name) { return {.name = std::move(name), .text = true}; }

TableColumn key_column(std::string name) { return {std::move(name), "", true, true}; }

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

TableCell exact_cost(const InstanceInfo& instance, std::optional<Cost> cost, Marks marks) {
  return {cost ? format_ratio(*cost, instance.cost_scale.value_or(1)) : "", marks};
}

TableCell rounded_cost(const InstanceInfo& instance, std::optional<double> cost, Marks marks,
                       int least_digits) {
  constexpr int most_digits = 6;
  const std::int64_t scale = instance.cost_scale.value_or(1);
  int digits = 0;  // Enough for one step of the cost.
  for (std::int64_t power = 1; power % scale != 0 && digits < most_digits; power *= 10) ++digits;
  if (cost) *cost /= static_cast<double>(scale);
  return decimal(cost, std::max(digits, least_digits), marks);
}

void append(Row& row, const Row& more) { row.insert(row.end(), more.begin(), more.end()); }

void drop_column(Table& table, std::ptrdiff_t column) {
  table.columns.erase(table.columns.begin() + column);
  for (Row& row : table.rows) row.erase(row.begin() + column);
}

void drop_empty_columns(Table& table, bool keep_dashes) {
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto is_idle = [&](const Row& row) {
      if (row[column].shown == "") return true;
      return row[column].text.empty() && !keep_dashes && !table.columns[column].text;
    };
    if (std::ranges::all_of(table.rows, is_idle)) drop_column(table, column);
  }
}

}  // namespace hopt::report
