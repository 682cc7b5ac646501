#include "io/tables/quantity_column.hpp"

#include <algorithm>
#include <string>

#include "io/units.hpp"

namespace hopt {
namespace {

using Form = WrittenValue::Form;

/// The seconds of "1:30" or "36:00:15". Hours come first, as in spreadsheets, unless the format
/// says otherwise.
std::optional<std::int64_t> clock_seconds(std::string_view text, ClockFormat format) {
  constexpr std::size_t most_leading_digits = 9;
  const std::size_t colon = text.find(':');
  if (colon == 0 || colon > most_leading_digits) return std::nullopt;
  const std::size_t parts = (text.size() - colon) / 3 + 1;
  if (parts < 2 || parts > 3 || (text.size() - colon) % 3 != 0) return std::nullopt;
  std::int64_t total = 0;
  for (const char digit : text.substr(0, colon)) {
    if (!is_digit(digit)) return std::nullopt;
    total = total * 10 + (digit - '0');
  }
  for (text.remove_prefix(colon); !text.empty(); text.remove_prefix(3)) {
    if (text[0] != ':' || !is_digit(text[1]) || text[1] > '5' || !is_digit(text[2])) {
      return std::nullopt;
    }
    total = total * 60 + (text[1] - '0') * 10 + (text[2] - '0');
  }
  return parts == 2 && format != ClockFormat::minutes ? total * 60 : total;
}

std::string_view without_currency(std::string_view text) {
  for (const std::string_view sign : {"$", "€", "£", "¥"}) {
    if (text.starts_with(sign)) return trimmed(text.substr(sign.size()));
    if (text.ends_with(sign)) return trimmed(text.substr(0, text.size() - sign.size()));
  }
  return text;
}

/// Takes the unit off a text such as "90 min", and gives its seconds.
std::optional<std::int64_t> take_unit(std::string_view& text) {
  const std::size_t end = text.rend() - std::find_if(text.rbegin(), text.rend(), is_digit);
  if (end == text.size()) return std::nullopt;
  const auto unit = time_unit_named(trimmed(text.substr(end)));
  if (!unit) return std::nullopt;
  text = text.substr(0, end);
  return seconds_in(*unit);
}

}  // namespace

WrittenValue written_value(const SheetCell& cell, const QuantityColumn& column,
                           std::optional<WrittenDate>* date) {
  std::string_view text = cell.text();
  if (const auto number = parse_number(text)) {
    return {Form::number, *number, column.unit_seconds};
  }
  if (text.empty() || is_placeholder(text)) return {};
  if (column.quantity == Quantity::changeover && forbids(text)) return {};
  std::int64_t unit_seconds = column.unit_seconds;
  if (column.is_time()) {
    if (const auto seconds = clock_seconds(text, column.clock_format)) {
      return {.form = Form::clock, .clock_seconds = *seconds};
    }
    if (column.is_point() && date != nullptr) {
      *date = parse_written_date(text);
      if (*date) return {Form::date};
    }
    unit_seconds = take_unit(text).value_or(unit_seconds);
  } else if (column.is_cost()) {
    text = without_currency(text);
  }
  if (const auto number = parse_number(text)) return {Form::number, *number, unit_seconds};
  cell.fail(cell.quoted() + (column.is_point()
                                 ? " is neither a number nor a date such as 2027-03-04 06:30"
                                 : " is not a number"));
}

double rough_amount(std::string_view text) {
  if (const auto seconds = clock_seconds(text, ClockFormat::hours)) {
    return static_cast<double>(*seconds);
  }
  take_unit(text);
  const auto number = parse_number(text);
  return number ? static_cast<double>(number->either().value()) : 0;
}

bool forbids(std::string_view text) {
  static const ColumnNames words{"forbidden", "notallowed", "prohibited", "impossible",
                                 "inf",       "infinity",   "∞"};
  return !text.empty() && !is_digit(text[0]) && text[0] != '-' && is_among(joined(text), words);
}

}  // namespace hopt
