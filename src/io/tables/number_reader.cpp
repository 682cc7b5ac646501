#include "io/tables/number_reader.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hopt {
namespace {

constexpr int exact_places = 6;
constexpr std::int64_t millionths = 1'000'000;

}  // namespace

NumberReader::NumberReader(const ReadOptions& options, const Units& scales)
    : options_(options),
      denominators_{scales.ticks_per_unit, scales.cost_scale, day_seconds, millionths} {}

void NumberReader::survey(QuantityColumn& column, const NumberReadings& number) {
  if (number.point && number.comma) return;
  bool MarksSeen::*const mark = number.point ? &MarksSeen::point : &MarksSeen::comma;
  if (std::exchange(column.marks.*mark, true)) return;
  SheetMarks& sheet = marks_[column.sheet];
  // GCC 12 would write to a copy if the conditional itself stood before `.*`.
  MarksSeen& alike = column.is_time() ? sheet.times : sheet.costs;
  alike.*mark = true;
}

char NumberReader::doubtful_mark(const SheetCell& cell, const QuantityColumn& column,
                                 const NumberReadings& number) {
  SheetMarks& sheet = marks_[cell.sheet];
  const MarksSeen alike = column.is_time() ? sheet.times : sheet.costs;
  const MarksSeen near = column.marks.any() ? column.marks : alike;
  MarksSeen seen = near.any() ? near : (column.is_time() ? sheet.costs : sheet.times);
  // Where commas separate the cells, a point is likely to be the decimal mark.
  const bool likely_point = cell.text().find('.') != std::string_view::npos &&
                            cell.sheet->separator() == ',' && !near.any();
  if (likely_point && !seen.point && !std::exchange(sheet.warned, true)) {
    cell.warn(
        "reading {} {}", cell.quoted(),
        seen.comma
            ? "as thousands, since other numbers have a decimal comma; settle this with "
              "--decimal-mark"
            : "with a decimal point; if the point groups thousands, use --decimal-mark comma");
  }
  if (sheet.warned && !seen.any()) seen.point = true;
  if (seen.point != seen.comma) return seen.point ? '.' : ',';
  cell.fail("{} is ambiguous: it is {} with --decimal-mark point and {} with --decimal-mark comma",
            cell.quoted(), static_cast<double>(number.either().value()),
            static_cast<double>(number.comma.value_or(Decimal{}).value()));
}

Decimal NumberReader::decimal(const SheetCell& cell, QuantityColumn& column,
                              const NumberReadings& number) {
  if (number.point == number.comma) return number.either();
  bool use_point = number.point.has_value();
  if (!options_.decimal_mark.empty()) {
    use_point = options_.decimal_mark == "point";
  } else if (number.point && number.comma) {
    if (column.doubtful_mark == 0) column.doubtful_mark = doubtful_mark(cell, column, number);
    use_point = column.doubtful_mark == '.';
  }
  const std::optional<Decimal>& chosen = use_point ? number.point : number.comma;
  if (!chosen) {
    cell.fail("{} is not a number with --decimal-mark {}", cell.quoted(), options_.decimal_mark);
  }
  return *chosen;
}

/// A spreadsheet saves 20 minutes as 0.333333333333333 hours, and 1.1 as 1.1000000000000001.
Ratio NumberReader::shortened(const SheetCell& cell, Decimal number) {
  const long double value = number.value();
  const long double tolerance = std::max(Decimal{1, number.exponent}.value() * 0.99L,
                                         1e-14L * std::max(1.0L, std::abs(value)));
  const auto nearest = [&](std::int64_t denominator) {
    return std::round(value * static_cast<long double>(denominator));
  };
  for (const std::int64_t denominator : denominators_) {
    const long double numerator = nearest(denominator);
    if (std::abs(numerator) < 1e18L &&
        std::abs(numerator / static_cast<long double>(denominator) - value) < tolerance) {
      return Ratio(static_cast<std::int64_t>(numerator), denominator);
    }
  }
  if (!first_rounded_) first_rounded_ = cell;
  return Ratio(static_cast<std::int64_t>(nearest(millionths)), millionths);
}

Ratio NumberReader::read(const SheetCell& cell, QuantityColumn& column,
                         const NumberReadings& number) {
  const Decimal chosen = decimal(cell, column, number);
  if (chosen.exponent < -exact_places) return shortened(cell, chosen);
  std::int64_t denominator = 1;
  for (int left = -chosen.exponent; left > 0; --left) denominator *= 10;
  Ratio value(chosen.digits, denominator);
  for (int left = chosen.exponent; left > 0; --left) value = value * Ratio(10);
  return value;
}

}  // namespace hopt
