// When a row of breaks.csv or shifts.csv holds, as a planner writes it: by weekdays, clock times
// and dates.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "hopt/instance.hpp"
#include "io/tables/date_reader.hpp"

namespace hopt {

/// An end that lies further off, such as 9999-12-31, stands for "until further notice".
constexpr std::int64_t foreseeable_seconds = day_seconds * 365 * 50;

/// The beginning or the end of a break. Its parts may stand in one cell, or in several.
struct Moment {
  std::optional<SheetCell> cell{};  ///< The last that added to it; none if nothing has.
  std::optional<SheetCell> date_cell{};
  WrittenDate date{};
  std::optional<Weekdays> days{};
  std::optional<int> clock{};  ///< Seconds since midnight, the date's own included.

  /// Takes "22:00", "Mon-Fri", "Fri 22:00", "2027-03-26" or "2027-03-26 14:00".
  void add(const SheetCell& part);
};

class BreakTimes {
 public:
  /// `period` is the seconds that a word such as "weekly" stands for. With `has_length` the row
  /// says how long the break is, and needs no end. Throws InputError if the parts do not fit.
  BreakTimes(const Moment& begin, const Moment& end, std::optional<std::int64_t> period,
             bool has_length);

  [[nodiscard]] bool is_dated() const { return begin_.date_cell.has_value(); }
  [[nodiscard]] const Moment& begin() const { return begin_; }
  [[nodiscard]] const Moment& end() const { return end_; }
  void survey(DateReader& dates) const;
  /// In seconds since the origin. A weekly break comes once for each of its days, from the week
  /// before the origin on, since that one may last into the plan.
  std::vector<Break> breaks(std::int64_t origin, DateReader& dates) const;

 private:
  [[nodiscard]] std::int64_t next_end(std::int64_t begin) const;
  std::vector<Break> dated(DateReader& dates) const;
  void doubt_afternoon() const;
  [[noreturn]] void fail(const std::string& cause) const;

  Moment begin_;
  Moment end_;
  std::optional<std::int64_t> period_;
};

}  // namespace hopt
