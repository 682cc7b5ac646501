#include "io/tables/quantities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "io/tables/doubts.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

using Form = WrittenValue::Form;

constexpr std::array time_units{"seconds", "minutes", "hours", "days"};
constexpr std::string_view unit_advice = "--time-unit seconds, minutes, hours or days";

/// Most cells are such as 12 or 12.5, and take a short cut past the general forms.
struct SimpleNumber {
  std::int64_t digits = 0;
  std::int32_t denominator = 0;  ///< 0 if the text is not simple.
  char mark = 0;
};

/// With one or two decimal places at most: three could be a group of thousands.
SimpleNumber simple_number(std::string_view text) {
  constexpr std::size_t longest = 15;
  if (text.empty() || text.size() > longest) return {};
  std::int64_t digits = 0;
  const char* next = text.data();
  const char* const end = next + text.size();
  for (; next != end && is_digit(*next); ++next) digits = digits * 10 + (*next - '0');
  if (next == end) return {digits, 1, 0};
  const char mark = *next++;
  if ((mark != '.' && mark != ',') || next == end || end - next > 2) return {};
  std::int32_t denominator = 1;
  for (; next != end; ++next, denominator *= 10) {
    if (!is_digit(*next)) return {};
    digits = digits * 10 + (*next - '0');
  }
  return {digits, denominator, mark};
}

/// Whether the survey of the column has already met all that this number could tell it.
bool tells_nothing_new(SimpleNumber number, const QuantityColumn& column) {
  if (number.denominator == 0 || !column.has_simple_number || column.is_point()) return false;
  return number.mark == 0 || (number.mark == '.' ? column.marks.point : column.marks.comma);
}

void survey_clock(const SheetCell& cell, QuantityColumn& column, std::int64_t seconds) {
  ClocksSeen clocks = column.clocks.value_or(ClocksSeen{cell, cell, seconds, seconds});
  if (seconds > clocks.most_seconds) clocks.latest = cell;
  clocks.least_seconds = std::min(clocks.least_seconds, seconds);
  clocks.most_seconds = std::max(clocks.most_seconds, seconds);
  column.clocks = clocks;
}

}  // namespace

Quantities::Quantities(const ReadOptions& options, const Units& least)
    : options_(options), units_(least), numbers_(options, least), dates_(options) {}

QuantityColumn* Quantities::add(const Sheet& sheet, Sheet::Column column, Quantity quantity,
                                const std::optional<WrittenUnit>& unit) {
  if (!column || sheet.rows().empty()) return nullptr;  // So nothing outlives an empty sheet.
  const auto& [name, clock, per_time, foreign] = unit ? *unit : sheet.headings()[*column].unit;
  const SheetCell heading = sheet.header_cell(*column);
  if (!foreign.empty()) {
    heading.fail("cannot use the unit {}: give these in seconds, minutes, hours or days",
                 in_quotes(foreign));
  }
  if (per_time && quantity != Quantity::cost_per_time && quantity != Quantity::rate)
    heading.fail("{} is a rate, which this column cannot be", heading.quoted());
  return &columns_.emplace_back(QuantityColumn{.sheet = &sheet,
                                               .rows = sheet.rows(),
                                               .index = *column,
                                               .quantity = quantity,
                                               .unit_seconds = seconds_in(name).value_or(0),
                                               .clock_format = clock});
}

QuantityColumn* Quantities::add(const SheetCell& cell, Quantity quantity, const WrittenUnit& unit) {
  QuantityColumn* const column = add(*cell.sheet, cell.column, quantity, unit);
  column->rows = {cell.row, 1};
  column->is_lone = true;
  return column;
}

QuantityColumn* Quantities::claim_point(Sheet& sheet, const ColumnNames& names, Quantity quantity) {
  const auto has_days = sheet.with_cell([](std::string_view text) {
    const auto date = parse_written_date(text);
    return date && date->clock.value_or(0) == 0;
  });
  const auto has_clocks =
      sheet.with_cell([](auto text) { return !parse_number(text) && parse_time_of_day(text); });
  Sheet::Column days = sheet.claim_numeric(names);
  Sheet::Column clocks;
  if (days && sheet.find(names, has_days) && has_clocks(*days))
    clocks = std::exchange(days, sheet.claim(names, has_days));
  for (std::size_t column = 0; days && !clocks && column < sheet.headings().size(); ++column) {
    const Heading& heading = sheet.headings()[column];
    const std::string& key = sheet.headings()[*days].key;
    const bool belongs = heading.rank(names) ||
                         heading.key == key.substr(0, key.find("date")) + "time" ||
                         (heading.key == "time" && column == *days + 1);
    if (belongs && !sheet.is_claimed(column) && has_clocks(column) && has_days(*days))
      clocks = column;
  }
  if (clocks) sheet.claim_column(*clocks);
  QuantityColumn* const added = add(sheet, days, quantity);
  if (added != nullptr) added->clock_column = clocks;
  return added;
}

void Quantities::survey_unit(const SheetCell& cell, std::int64_t seconds) {
  if (seconds == 0) return;
  if (!first_with_unit_) {
    first_with_unit_ = cell;
    stated_unit_ = seconds;
  }
  if (seconds != stated_unit_ && !first_with_other_unit_) first_with_other_unit_ = cell;
}

void Quantities::survey_number(const SheetCell& cell, QuantityColumn& column,
                               const WrittenValue& value) {
  numbers_.survey(column, value.number);
  const Decimal number = value.number.either();
  if (!first_without_unit_ && value.unit_seconds == 0 && number.digits != 0 &&
      (column.is_time() || column.quantity == Quantity::rate)) {
    first_without_unit_ = cell;
  }
  if (!column.is_point()) return;
  // A start of 0 is none, among dates too.
  if (!first_plain_point_ && (number.digits != 0 || column.quantity == Quantity::due)) {
    first_plain_point_ = cell;
  }
  if (number.digits == 0) return;
  const bool is_serial = could_be_date(number);
  column.serial_majority += is_serial ? 1 : -1;
  if (is_serial && !column.first_serial) column.first_serial = cell;
}

void Quantities::survey(const SheetCell& cell, QuantityColumn& column) {
  std::optional<WrittenDate> date;
  const WrittenValue value = written_value(cell, column, &date);
  if (value.form == Form::nothing) return;
  if (!column.is_lone || !first_with_unit_) {
    survey_unit(cell, value.form == Form::number ? value.unit_seconds : column.unit_seconds);
  }
  if (value.form == Form::number) {
    survey_number(cell, column, value);
  } else if (date) {
    if (!first_date_) first_date_ = cell;
    dates_.survey(cell, *date);
    column.dates.resize(column.rows.size());
    column.dates[cell.row - column.rows.data()] = 0;  // To be read once the order is known.
  } else {
    if (!first_clock_) first_clock_ = cell;
    if (!first_plain_point_ && column.is_point()) first_plain_point_ = cell;
    survey_clock(cell, column, value.clock_seconds);
  }
}

void Quantities::read_dates() {
  for_each_cell(
      columns_, [](const QuantityColumn& column) { return !column.dates.empty(); },
      [&](const SheetCell& cell, QuantityColumn& column) {
        auto& date = column.dates[cell.row - column.rows.data()];
        const auto clock = cell.sheet->filled_cell(*cell.row, column.clock_column);
        if (date) date = dates_.read(cell, clock, column.quantity == Quantity::due);
      });
  if (first_date_ && first_plain_point_) {
    first_plain_point_->fail(
        "{} is not a date, but {} at {} is; use dates for all points in time or for none",
        first_plain_point_->quoted(), first_date_->quoted(), first_date_->place());
  }
}

void Quantities::settle_time_unit() {
  units_.time_unit = options_.time_unit;
  if (!units_.time_unit.empty()) return;
  const auto counts_hours = [](const QuantityColumn& column) {
    return column.clock_format == ClockFormat::hours;
  };
  if (first_with_unit_) {
    units_.time_unit = *std::ranges::find(time_units, stated_unit_, seconds_in);
    if (first_with_other_unit_) {
      first_with_other_unit_->fail(
          "its unit differs from that of {}; choose the one for results and weights with {}",
          first_with_unit_->place(), unit_advice);
    }
  } else if (std::ranges::any_of(columns_, counts_hours)) {
    units_.time_unit = "hours";
  } else if (const auto needy = first_date_ ? first_date_ : first_clock_) {
    needy->fail("{} is {}, so the tables' numbers need a unit: give {}", needy->quoted(),
                first_date_ ? "a date" : "in hours and minutes", unit_advice);
  } else if (!options_.origin.empty()) {
    throw InputError(fmt::format("--origin needs {}", unit_advice));
  }
  if (!units_.time_unit.empty() && first_without_unit_) {
    first_without_unit_->warn(
        "numbers with no unit are read as {}, like those that have one; settle this with "
        "--time-unit",
        units_.time_unit);
  }
}

void Quantities::settle_origin() {
  units_.origin = dates_.origin();
  if (units_.origin || !first_date_) return;
  for (const QuantityColumn& column : columns_) {
    if (column.quantity != Quantity::start) continue;
    for (const std::optional<std::int64_t>& date : column.dates) {
      if (date) units_.origin = std::min(units_.origin.value_or(*date), *date);
    }
  }
  if (!units_.origin) {
    first_date_->fail(
        "this is a date, but no release or available date says when the plan begins; give that "
        "as in --origin \"2027-03-04 06:00\"");
  }
}

void Quantities::settle_meaning() {
  for_each_cell(
      columns_, [](const QuantityColumn& /*any*/) { return true; },
      [&](const SheetCell& cell, QuantityColumn& column) {
        if (cell.text().empty()) return;
        const SimpleNumber number = simple_number(cell.text());
        if (number.denominator != 1) column.is_whole = false;
        if (tells_nothing_new(number, column)) return;
        survey(cell, column);
        if (number.digits != 0) column.has_simple_number = true;
      });
  read_dates();
  doubt_serial_dates(columns_);
  settle_time_unit();
  unit_seconds_ = seconds_in(units_.time_unit).value_or(1);
  settle_origin();
  settle_clocks(columns_, units_);
}

/// What is ready before the plan begins is ready when it begins.
Ratio Quantities::point(std::int64_t seconds, const QuantityColumn& column) const {
  const bool is_past = column.quantity == Quantity::start && seconds < 0;
  return Ratio(is_past ? 0 : seconds, unit_seconds_);
}

std::optional<Ratio> Quantities::amount(const SheetCell& cell, QuantityColumn& column) {
  if (!column.dates.empty()) {
    const std::optional<std::int64_t>& date = column.dates[cell.row - column.rows.data()];
    if (date) return point(*date - units_.origin.value_or(0), column);
  }
  const SimpleNumber simple = simple_number(cell.text());
  if (simple.denominator == 1 || (simple.denominator != 0 && options_.decimal_mark.empty())) {
    return converted(Ratio(simple.digits, simple.denominator), column.unit_seconds, column);
  }
  const WrittenValue value = written_value(cell, column);
  if (value.form == Form::nothing) return std::nullopt;
  if (value.form == Form::clock) return point(value.clock_seconds - column.clock_zero, column);
  const Ratio number = numbers_.read(cell, column, value.number);
  if (number.is_negative() && column.quantity != Quantity::due &&
      column.quantity != Quantity::offset) {
    cell.fail(cell.quoted() + " is negative");
  }
  return converted(number, value.unit_seconds, column);
}

Ratio Quantities::converted(Ratio number, std::int64_t unit, const QuantityColumn& column) const {
  const bool in_other_unit = unit != 0 && unit != unit_seconds_;
  if (column.quantity == Quantity::cost_per_time || column.quantity == Quantity::rate) {
    if (in_other_unit) number = number * Ratio(unit_seconds_, unit);
    return column.is_cost() ? number * Ratio(1, units_.ticks_per_unit) : number;
  }
  return in_other_unit && column.is_time() ? number * Ratio(unit, unit_seconds_) : number;
}

std::optional<std::int64_t> Quantities::read(const CsvRow& row, QuantityColumn* column) {
  if (column == nullptr) return std::nullopt;
  const SheetCell cell = column->cell(row);
  if (cell.text().empty()) return std::nullopt;
  try {
    const auto value = amount(cell, *column);
    if (!value) return std::nullopt;
    return value->scaled(column->is_time() ? units_.ticks_per_unit : units_.cost_scale);
  } catch (const std::overflow_error& error) {
    cell.fail("{}: {}", cell.quoted(), error.what());
  }
}

Time Quantities::ticks_in(std::int64_t seconds) const {
  return Ratio(seconds, unit_seconds_).scaled(units_.ticks_per_unit);
}

Cost Quantities::unit_weight() const {
  return Ratio(1, units_.ticks_per_unit).scaled(units_.cost_scale);
}

}  // namespace hopt
