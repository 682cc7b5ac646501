#include "io/tables/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "io/text.hpp"

namespace hopt {
namespace {

/// Appends digits to the number, and counts them. It keeps 18, which fit 64 bits and are past any
/// limit on whole numbers.
int take_digits(std::string_view& text, Decimal& number) {
  constexpr std::int64_t least_of_18_digits = 100'000'000'000'000'000;
  Decimal grown = number;  // A copy can stay in registers.
  std::size_t count = 0;
  for (; count < text.size() && is_digit(text[count]); ++count) {
    if (grown.digits < least_of_18_digits) {
      grown.digits = grown.digits * 10 + (text[count] - '0');
    } else {
      ++grown.exponent;
    }
  }
  number = grown;
  text.remove_prefix(count);
  return static_cast<int>(count);
}

/// Those that follow the first group of digits. They hold three, or two as in India but for the
/// last. False if they are malformed.
bool take_groups(std::string_view& text, char mark, Decimal& number) {
  int size = 3;
  while (take_prefix(text,
                     {mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00A0", "\u202F", "\u2009"})) {
    size = take_digits(text, number);
    if (size < 2 || size > 3) return false;
  }
  return size == 3;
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
  const bool is_signed = !text.empty() && !is_digit(text[0]);
  const bool negative =
      is_signed && !take_prefix(text, {"+"}) && take_prefix(text, {"-", "\u2212"});
  Decimal number;
  const bool opens_with_zero = text.starts_with('0');
  const int leading = take_digits(text, number);
  const bool may_group = leading > 0 && leading <= 3 && !opens_with_zero;
  if (may_group && !text.starts_with(mark) && !take_groups(text, mark, number)) return std::nullopt;
  const int places =
      take_prefix(text, {std::string_view(&mark, 1)}) ? take_digits(text, number) : 0;
  number.exponent -= places;
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool small = take_prefix(text, {"-"});
    if (!small) take_prefix(text, {"+"});
    Decimal power;
    if (const int size = take_digits(text, power); size == 0 || size > 3) return std::nullopt;
    number.exponent += static_cast<int>(small ? -power.digits : power.digits);
  }
  if (leading + places == 0 || !text.empty()) return std::nullopt;
  if (number.digits == 0) return Decimal{};
  for (; number.digits % 10 == 0; number.digits /= 10) ++number.exponent;
  if (negative) number.digits = -number.digits;
  return number;
}

std::optional<NumberReadings> parse_number(std::string_view text) {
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
