#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "hopt/io.hpp"
#include "io/dates.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

/// Reads cells as dates. One order of day, month and year holds for all, and a date such as
/// 25/03/2027 settles it for the others, so all are surveyed before any is read.
class DateReader {
 public:
  explicit DateReader(const ReadOptions& options);

  static bool is_date(std::string_view text);

  void survey(const SheetCell& cell);
  /// Seconds since 1970-01-01. `is_due` lets a date without a time mean the end of its day.
  std::int64_t read(const SheetCell& cell, bool is_due);

 private:
  [[nodiscard]] Date unambiguous(const SheetCell& cell) const;
  std::int64_t zone_shift(const SheetCell& cell, const Date& date);

  const ReadOptions& options_;
  std::vector<DateOrder> orders_;         ///< Those that fit every date so far.
  std::optional<SheetCell> narrowed_by_;  ///< The last date to rule an order out.
  std::optional<SheetCell> first_timed_;
  std::optional<int> zone_;  ///< Of first_timed_.
  bool warned_of_zones_ = false;
  bool warned_of_day_end_ = false;
};

}  // namespace hopt
