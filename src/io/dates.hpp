// Dates and times of day as people and spreadsheets write them.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace hopt {

constexpr std::int64_t day_seconds = 86'400;
constexpr int days_per_week = 7;

enum class DateOrder { dmy, mdy, ymd };
constexpr std::array all_date_orders{DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};

struct Date {
  std::int64_t seconds = 0;  ///< Since 1970-01-01 on the writer's clock.
  bool has_time = false;
  std::optional<int> zone{};  ///< Seconds ahead of UTC, where stated.

  bool operator==(const Date&) const = default;
};

/// A date whose order of day, month and year is still open. One that starts with a four-digit year
/// or names its month reads the same in every order.
struct WrittenDate {
  std::array<std::optional<std::int64_t>, all_date_orders.size()> midnights{};  ///< By order.
  std::optional<int> clock{};  ///< Seconds since midnight.
  std::optional<int> zone{};
  std::optional<int> weekday{};  ///< Where it is named.
  bool dotted = false;           ///< As 03.04.2027.

  [[nodiscard]] std::optional<Date> in(DateOrder order) const;
  /// Nothing unless those of the orders that fit it agree.
  [[nodiscard]] std::optional<Date> in_any(std::span<const DateOrder> orders) const;
};

/// Nothing if the text is no date in any order.
std::optional<WrittenDate> parse_written_date(std::string_view text);

/// For dates that need no order.
std::optional<Date> parse_unambiguous_date(std::string_view text);

/// The seconds since midnight of "22:00", "24:00", "6.30", "10 pm" or "noon".
std::optional<int> parse_time_of_day(std::string_view text);

/// Monday is 0.
using Weekdays = std::bitset<days_per_week>;
int weekday_of(std::int64_t seconds);
std::int64_t midnight_before(std::int64_t seconds);

/// "Sat", "Mon-Fri", "Tue, Thu", "weekends" or "every day".
std::optional<Weekdays> parse_weekdays(std::string_view text);

}  // namespace hopt
