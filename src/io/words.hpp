#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/limits.hpp"

namespace hopt {

/// The number that the whole text is. Decimal in every locale, so 010 is ten.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

/// The words of a text, whatever separators and line breaks lie between them. Its functions throw
/// InputError, as SOURCE:LINE: cause, when the next word is not as asked.
class Words {
 public:
  static constexpr std::string_view blanks = " \t\n\f\v";

  Words(std::string_view text, std::string_view source, std::string_view separators = blanks)
      : text_(text), source_(source), separators_(separators) {}

  [[nodiscard]] bool done() { return peek().empty(); }
  /// How many words are left on the line of the next one.
  [[nodiscard]] std::size_t left_on_line();

  /// Empty at the end of the text.
  std::string_view next();
  /// Takes the words of `heading`, in any letter case, if they come next.
  bool take(std::string_view heading);
  void expect(std::string_view heading);
  void skip_past(std::string_view heading);

  std::int64_t integer(std::string_view what, std::int64_t low = 0,
                       std::int64_t high = limits::time);
  /// A decimal number that is not negative, times `scale`, to the nearest integer.
  std::int64_t scaled(std::string_view what, std::int64_t scale);

  [[noreturn]] void fail_expected(std::string_view what);
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::string_view peek();

  std::string_view text_;
  std::string_view source_;
  std::string_view separators_;
  std::size_t at_ = 0;
};

}  // namespace hopt
