#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "hopt/io.hpp"
#include "io/dates.hpp"
#include "io/tables/sheet.hpp"

namespace hopt {

/// Reads cells as dates. One order of day, month and year holds for all, and a date such as
/// 25/03/2027 or Mon 01/03/2027 settles it for the others, so all are surveyed before any is read.
class DateReader {
 public:
  explicit DateReader(const ReadOptions& options);

  void survey(const SheetCell& cell, const WrittenDate& date);
  /// Seconds since 1970-01-01. `is_due` lets a date without a time mean the end of its day.
  std::int64_t read(const SheetCell& cell, const std::optional<SheetCell>& clock, bool is_due);
  /// As read, but a time with no zone is on the clock of the other dates, whatever their zone.
  Date read_local(const SheetCell& cell, const WrittenDate& written);
  /// That of the options, in the order of the other dates.
  [[nodiscard]] std::optional<std::int64_t> origin() const;
  /// The date whose zone holds for all, if they have one.
  [[nodiscard]] std::optional<SheetCell> zoned() const {
    return zone_ ? first_timed_ : std::nullopt;
  }

 private:
  [[nodiscard]] Date unambiguous(const SheetCell& cell, const WrittenDate& written) const;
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
