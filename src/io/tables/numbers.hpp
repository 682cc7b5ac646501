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

/// A fraction in lowest terms. Arithmetic throws std::overflow_error rather than lose anything.
class Ratio {
 public:
  Ratio() = default;
  explicit Ratio(std::int64_t numerator, std::int64_t denominator = 1);

  [[nodiscard]] std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] std::int64_t denominator() const { return denominator_; }
  Ratio operator*(const Ratio& other) const;
  bool operator==(const Ratio&) const = default;

  /// The least multiple of `scale` that makes this whole.
  [[nodiscard]] std::int64_t widen(std::int64_t scale) const;
  /// This times a scale that makes it whole.
  [[nodiscard]] std::int64_t scaled(std::int64_t scale) const;

 private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace hopt
