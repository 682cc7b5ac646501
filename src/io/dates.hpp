// Dates and times of day as people and spreadsheets write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace hopt {

enum class DateOrder { dmy, mdy, ymd };

struct Date {
  std::int64_t seconds = 0;  ///< Since 1970-01-01 on the writer's clock.
  bool has_time = false;
  std::optional<int> zone{};  ///< Seconds ahead of UTC, where stated.

  bool operator==(const Date&) const = default;
};

/// Nothing if the text is no date in that order. Dates that start with a four-digit year or name
/// their month read the same in every order.
std::optional<Date> parse_date(std::string_view text, DateOrder order);

/// As parse_date, for dates that need no order.
std::optional<Date> parse_unambiguous_date(std::string_view text);

}  // namespace hopt
