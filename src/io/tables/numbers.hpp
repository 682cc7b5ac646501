// Numbers as spreadsheets write them, kept exact.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace hopt {

/// digits x 10^exponent, with no zeros at the end of the digits.
struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;

  [[nodiscard]] long double value() const;
  bool operator==(const Decimal&) const = default;
};

/// With `mark` ('.' or ',') as the decimal mark. The other, a space or an apostrophe may group
/// thousands. Nothing if the text is no number when read so.
std::optional<Decimal> parse_decimal(std::string_view text, char mark);

/// A text's value with each decimal mark.
struct NumberReadings {
  std::optional<Decimal> point{};
  std::optional<Decimal> comma{};

  /// For where a wrong mark does no harm.
  [[nodiscard]] Decimal either() const { return point.value_or(comma.value_or(Decimal{})); }
};

/// Nothing if the text is no number with either mark.
std::optional<NumberReadings> parse_number(std::string_view text);

/// An exact fraction. Arithmetic throws std::overflow_error rather than lose anything. It is
/// reduced only where that is needed, which would otherwise take most of the time of reading.
class Ratio {
 public:
  Ratio() = default;
  /// The denominator is positive.
  explicit Ratio(std::int64_t numerator, std::int64_t denominator = 1)
      : numerator_(numerator), denominator_(denominator) {}

  /// In lowest terms.
  [[nodiscard]] std::int64_t numerator() const { return reduced().numerator_; }
  [[nodiscard]] std::int64_t denominator() const { return reduced().denominator_; }
  [[nodiscard]] bool is_negative() const { return numerator_ < 0; }
  Ratio operator*(const Ratio& other) const;

  [[nodiscard]] double value() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }

  /// The least multiple of `scale` that makes this whole, or else the largest integer.
  [[nodiscard]] std::int64_t widen(std::int64_t scale) const;
  /// This times the scale, to the nearest integer. What is positive stays so.
  [[nodiscard]] std::int64_t scaled(std::int64_t scale) const;

 private:
  [[nodiscard]] Ratio reduced() const;

  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace hopt
