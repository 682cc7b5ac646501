// Turns the cells that hold times and costs into an instance's integers. How one cell reads depends
// on all the others (decimal mark, date order, unit, origin, scale), so the columns are gone
// through three times, and no copy of their numbers is kept:
//   add() each column, settle_meaning(), settle_scales(), and then read() each cell.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "hopt/io.hpp"
#include "io/tables/date_reader.hpp"
#include "io/tables/number_reader.hpp"
#include "io/tables/quantity_column.hpp"

namespace hopt {

class Quantities {
 public:
  using Visit = std::function<void(const SheetCell&, const Ratio&)>;
  /// Visits the durations that follow from quantities and rates.
  using Quotients = std::function<void(const Visit&)>;

  /// The scales of `least` are multiplied as far as the values need.
  Quantities(const ReadOptions& options, const Units& least);

  /// A column of the sheet, by default in the unit of its heading; null if there is no such column,
  /// or no row.
  QuantityColumn* add(const Sheet& sheet, Sheet::Column column, Quantity quantity,
                      const std::optional<WrittenUnit>& unit = {});
  /// One cell, as a column of one row.
  QuantityColumn* add(const SheetCell& cell, Quantity quantity, const WrittenUnit& unit);
  /// Claims a column of points in time, with that of their times of day if these stand apart.
  QuantityColumn* claim_point(Sheet& sheet, const ColumnNames& names, Quantity quantity);

  /// For dates that are in no column here, but share their order and zone.
  DateReader& dates() { return dates_; }

  /// Settles decimal marks, the order of dates, the unit and the origin.
  void settle_meaning();
  /// Between the two steps: makes this many seconds a whole number of ticks.
  void make_room_for(std::int64_t seconds);
  /// In the user's units; a cost for each unit of time is one for each tick.
  std::optional<Ratio> amount(const SheetCell& cell, QuantityColumn& column);
  /// `has_unit_weight` makes room for a cost of 1 for each unit of time. With `digits`, the scales
  /// are no finer than gives a typical number that many, and what does not fit them is rounded.
  void settle_scales(bool has_unit_weight, const Quotients& quotients, std::optional<int> digits);

  /// In ticks or scaled costs. Nothing for no column, or a cell that holds no amount.
  std::optional<std::int64_t> read(const CsvRow& row, QuantityColumn* column);
  [[nodiscard]] Time ticks_in(std::int64_t seconds) const;
  /// A cost of 1 for each unit of time.
  [[nodiscard]] Cost unit_weight() const;

  [[nodiscard]] const Units& units() const { return units_; }
  /// If there is one, all points in time are dates.
  [[nodiscard]] const std::optional<SheetCell>& first_date() const { return first_date_; }

 private:
  void survey(const SheetCell& cell, QuantityColumn& column);
  void survey_unit(const SheetCell& cell, std::int64_t seconds);
  void survey_number(const SheetCell& cell, QuantityColumn& column, const WrittenValue& value);
  void read_dates();
  void settle_time_unit();
  void settle_origin();
  /// `unit` is the number's in seconds, or 0.
  [[nodiscard]] Ratio converted(Ratio number, std::int64_t unit,
                                const QuantityColumn& column) const;
  [[nodiscard]] bool fits_any_scale(const QuantityColumn& column) const;
  [[nodiscard]] Ratio point(std::int64_t seconds, const QuantityColumn& column) const;

  const ReadOptions& options_;
  Units units_;
  std::int64_t unit_seconds_ = 1;
  NumberReader numbers_;
  DateReader dates_;
  std::deque<QuantityColumn> columns_;

  // The first cells of their kinds, for messages.
  std::optional<SheetCell> first_date_;
  std::optional<SheetCell> first_clock_;
  std::optional<SheetCell> first_plain_point_;
  std::optional<SheetCell> first_without_unit_;
  std::optional<SheetCell> first_with_unit_;
  std::optional<SheetCell> first_with_other_unit_;
  std::int64_t stated_unit_ = 0;  ///< Of first_with_unit_, in seconds.
};

}  // namespace hopt
