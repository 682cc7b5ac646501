#include "io/tables/numbers.hpp"

#include <charconv>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

namespace hopt {
namespace {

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
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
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

std::int64_t product(std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  if (__builtin_mul_overflow(left, right, &result) || result == INT64_MIN) {
    throw std::overflow_error("the number is too large, or too fine, and could overflow");
  }
  return result;
}

}  // namespace

long double Decimal::value() const {
  return static_cast<long double>(digits) * std::pow(10.0L, exponent);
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
  constexpr std::size_t most_digits = 18;  // Fits 64 bits, and is past any limit on whole numbers.
  for (; digits->size() > most_digits || digits->back() == '0'; ++number.exponent)
    digits->pop_back();
  std::from_chars(digits->data(), digits->data() + digits->size(), number.digits);
  if (negative) number.digits = -number.digits;
  return number;
}

Ratio::Ratio(std::int64_t numerator, std::int64_t denominator) {
  const std::int64_t common = denominator == 1 ? 1 : std::gcd(numerator, denominator);
  numerator_ = numerator / common;
  denominator_ = denominator / common;
}

Ratio Ratio::operator*(const Ratio& other) const {
  const Ratio first(numerator_, other.denominator_);
  const Ratio second(other.numerator_, denominator_);
  return Ratio(product(first.numerator_, second.numerator_),
               product(first.denominator_, second.denominator_));
}

std::int64_t Ratio::widen(std::int64_t scale) const {
  return denominator_ == 1 ? scale : product(scale, denominator_ / std::gcd(scale, denominator_));
}

std::int64_t Ratio::scaled(std::int64_t scale) const {
  return product(numerator_, scale / denominator_);
}

}  // namespace hopt
