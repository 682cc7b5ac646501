#include "io/tables/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "io/text.hpp"

namespace hopt {
namespace {

constexpr std::size_t most_digits = 18;  // Fits 64 bits, and is past any limit on whole numbers.

bool take(std::string_view& text, std::initializer_list<std::string_view> choices) {
  for (const std::string_view choice : choices) {
    if (!text.starts_with(choice)) continue;
    text.remove_prefix(choice.size());
    return true;
  }
  return false;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// The digits before the decimal mark. Groups hold three, or two as in India but for the last.
std::optional<std::string> take_whole_part(std::string_view& text, char mark) {
  std::string digits(take_digits(text));
  const bool may_group = !digits.empty() && digits.size() <= 3 && digits[0] != '0';
  std::size_t last_group = 3;
  while (take(text, {mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00A0", "\u202F", "\u2009"})) {
    const std::string_view group = take_digits(text);
    last_group = group.size();
    if (!may_group || last_group < 2 || last_group > 3) return std::nullopt;
    digits += group;
  }
  return last_group == 3 ? std::optional(digits) : std::nullopt;
}

bool multiplies(std::int64_t left, std::int64_t right, std::int64_t& result) {
  return !__builtin_mul_overflow(left, right, &result) && result != INT64_MIN;
}

[[noreturn]] void overflow() {
  throw std::overflow_error("the number is too large, or too fine, and could overflow");
}

std::int64_t product(std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  if (!multiplies(left, right, result)) overflow();
  return result;
}

Decimal normalised(std::int64_t digits, int exponent) {
  if (digits == 0) return {};
  for (; digits % 10 == 0; digits /= 10) ++exponent;
  return {digits, exponent};
}

long double power_of_ten(int exponent) {
  constexpr int reach = 24;
  static const auto common = [] {
    std::array<long double, 2 * reach + 1> powers{};
    for (int each = -reach; each <= reach; ++each) powers.at(each + reach) = std::pow(10.0L, each);
    return powers;
  }();
  return std::abs(exponent) <= reach ? common.at(exponent + reach) : std::pow(10.0L, exponent);
}

}  // namespace

long double Decimal::value() const {
  return static_cast<long double>(digits) * power_of_ten(exponent);
}

std::optional<Decimal> parse_decimal(std::string_view text, char mark) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest) return std::nullopt;
  const bool negative = take(text, {"-", "\u2212"});
  if (!negative) take(text, {"+"});
  auto digits = take_whole_part(text, mark);
  if (!digits) return std::nullopt;
  Decimal number;
  if (take(text, {std::string_view(&mark, 1)})) {
    const std::string_view fraction = take_digits(text);
    *digits += fraction;
    number.exponent = -static_cast<int>(fraction.size());
  }
  if (take(text, {"e", "E"})) {
    const bool small = take(text, {"-"});
    if (!small) take(text, {"+"});
    const std::string_view power = take_digits(text);
    if (power.empty() || power.size() > 3) return std::nullopt;
    number.exponent += (small ? -1 : 1) * std::stoi(std::string(power));
  }
  if (digits->empty() || !text.empty()) return std::nullopt;
  digits->erase(0, digits->find_first_not_of('0'));
  if (digits->empty()) return Decimal{};
  for (; digits->size() > most_digits || digits->back() == '0'; ++number.exponent)
    digits->pop_back();
  std::from_chars(digits->data(), digits->data() + digits->size(), number.digits);
  if (negative) number.digits = -number.digits;
  return number;
}

std::optional<NumberReadings> parse_plain_number(std::string_view text) {
  if (text.empty() || text.size() > most_digits + 1) return std::nullopt;
  std::uint64_t digits = 0;
  std::size_t mark = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_digit(text[at])) {
      digits = digits * 10 + (text[at] - '0');
    } else if (at > 0 && mark == 0 && (text[at] == '.' || text[at] == ',')) {
      mark = at;
    } else {
      return std::nullopt;
    }
  }
  if (mark == 0 && text.size() > most_digits) return std::nullopt;
  const int places = mark == 0 ? 0 : static_cast<int>(text.size() - mark - 1);
  const Decimal number = normalised(static_cast<std::int64_t>(digits), -places);
  if (mark == 0) return NumberReadings{number, number};
  std::optional<Decimal> grouped;
  if (places == 3 && mark <= 3 && text[0] != '0') grouped = {number.digits, number.exponent + 3};
  return text[mark] == '.' ? NumberReadings{number, grouped} : NumberReadings{grouped, number};
}

std::optional<NumberReadings> parse_number(std::string_view text) {
  if (const auto plain = parse_plain_number(text)) return plain;
  const NumberReadings readings{parse_decimal(text, '.'), parse_decimal(text, ',')};
  return readings.point || readings.comma ? std::optional(readings) : std::nullopt;
}

Ratio Ratio::reduced() const {
  const std::int64_t common = std::gcd(numerator_, denominator_);
  return Ratio(numerator_ / common, denominator_ / common);
}

Ratio Ratio::operator*(const Ratio& other) const {
  Ratio result;
  if (multiplies(numerator_, other.numerator_, result.numerator_) &&
      multiplies(denominator_, other.denominator_, result.denominator_)) {
    return result;
  }
  const Ratio first = Ratio(numerator(), other.denominator()).reduced();
  const Ratio second = Ratio(other.numerator(), denominator()).reduced();
  return Ratio(product(first.numerator_, second.numerator_),
               product(first.denominator_, second.denominator_));
}

std::int64_t Ratio::widen(std::int64_t scale) const {
  std::int64_t whole = 0;
  if (denominator_ == 1 || (multiplies(numerator_, scale, whole) && whole % denominator_ == 0)) {
    return scale;
  }
  const std::int64_t lowest = denominator();
  return multiplies(scale, lowest / std::gcd(scale, lowest), whole) ? whole : INT64_MAX;
}

std::int64_t Ratio::scaled(std::int64_t scale) const {
  std::int64_t whole = 0;
  if (multiplies(numerator_, scale, whole)) {
    if (denominator_ == 1) return whole;
    if (whole % denominator_ == 0) return whole / denominator_;
  }
  const long double near = static_cast<long double>(numerator_) * scale / denominator_;
  if (std::abs(near) > 1e18L) overflow();
  return near > 0 ? std::max(std::llround(near), 1LL) : std::llround(near);
}

}  // namespace hopt
