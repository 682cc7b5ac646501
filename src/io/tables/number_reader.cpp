#include "io/tables/number_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace hopt {
namespace {

constexpr int exact_places = 6;
constexpr std::int64_t millionths = 1'000'000;

bool has_mark(std::string_view text) { return text.find_first_of(".,") != std::string_view::npos; }

}  // namespace

NumberReader::NumberReader(const ReadOptions& options, const Units& scales)
    : options_(options),
      denominators_{scales.ticks_per_unit, scales.cost_scale, 86'400, millionths} {}

bool NumberReader::is_number(std::string_view text) {
  return parse_decimal(text, '.') || parse_decimal(text, ',');
}

void NumberReader::survey(const SheetCell& cell, std::string_view text) {
  if (!has_mark(text)) return;
  const bool point = parse_decimal(text, '.').has_value();
  const bool comma = parse_decimal(text, ',').has_value();
  if (point != comma) marks_seen_[cell.sheet].insert(point ? '.' : ',');
}

char NumberReader::doubtful_mark(const SheetCell& cell, std::string_view text) {
  std::set<char>& seen = marks_seen_[cell.sheet];
  const bool has_point = text.find('.') != std::string_view::npos;
  if (seen.size() == 1) return *seen.begin();
  if (seen.empty() && has_point && cell.sheet->separator() == ',') {
    options_.on_warning(fmt::format(
        "{}: reading {} with a decimal point; if the point groups thousands, use --decimal-mark "
        "comma",
        cell.place(), in_quotes(text)));
    return *seen.insert('.').first;
  }
  cell.fail(fmt::format(
      "{} is ambiguous: it is {} with --decimal-mark point and {} with --decimal-mark comma",
      in_quotes(text), static_cast<double>(parse_decimal(text, '.').value_or(Decimal{}).value()),
      static_cast<double>(parse_decimal(text, ',').value_or(Decimal{}).value())));
}

Decimal NumberReader::decimal(const SheetCell& cell, std::string_view text) {
  const auto point = parse_decimal(text, '.');
  const auto comma = has_mark(text) ? parse_decimal(text, ',') : point;
  if (!point && !comma) cell.fail(in_quotes(cell.text()) + " is not a number");
  bool use_point = point.has_value();
  if (!options_.decimal_mark.empty()) {
    use_point = options_.decimal_mark == "point";
  } else if (point && comma && point != comma) {
    use_point = doubtful_mark(cell, text) == '.';
  }
  const std::optional<Decimal> number = use_point ? point : comma;
  if (!number) {
    cell.fail(fmt::format("{} is not a number with --decimal-mark {}", in_quotes(text),
                          options_.decimal_mark));
  }
  return *number;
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
  if (!std::exchange(warned_of_rounding_, true)) {
    options_.on_warning(fmt::format("{}: rounding {}, and any like it, to {} decimal places",
                                    cell.place(), in_quotes(cell.text()), exact_places));
  }
  return Ratio(static_cast<std::int64_t>(nearest(millionths)), millionths);
}

Ratio NumberReader::read(const SheetCell& cell, std::string_view text) {
  const Decimal number = decimal(cell, text);
  if (number.exponent < -exact_places) return shortened(cell, number);
  Ratio value(number.digits);
  const Ratio step = number.exponent > 0 ? Ratio(10) : Ratio(1, 10);
  for (int left = std::abs(number.exponent); left > 0; --left) value = value * step;
  return value;
}

}  // namespace hopt
