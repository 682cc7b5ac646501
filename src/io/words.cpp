#include "io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "hopt/errors.hpp"
#include "io/text.hpp"

namespace hopt {

std::size_t Words::left_on_line() {
  peek();
  Words line(text_.substr(at_, text_.find('\n', at_) - at_), source_, separators_);
  std::size_t count = 0;
  while (!line.next().empty()) ++count;
  return count;
}

bool Words::take(std::string_view heading) {
  const std::size_t before = at_;
  for (Words wanted(heading, source_); !wanted.done();) {
    if (lowercased(next()) == lowercased(wanted.next())) continue;
    at_ = before;
    return false;
  }
  return true;
}

void Words::expect(std::string_view heading) {
  if (!take(heading)) fail_expected(in_quotes(heading));
}

void Words::skip_past(std::string_view heading) {
  while (!take(heading)) {
    if (next().empty()) fail_expected(in_quotes(heading));
  }
}

std::int64_t Words::integer(std::string_view what, std::int64_t low, std::int64_t high) {
  const std::string_view word = peek();
  const std::optional<std::int64_t> number = number_in<std::int64_t>(word);
  if (!number) fail_expected(what);
  const std::int64_t value = *number;
  if (value < low || value > high) {
    fail(low == high ? fmt::format("{} must be {}, not {}", what, low, value)
                     : fmt::format("{} must be from {} to the limit of {}, not {}", what, low, high,
                                   value));
  }
  at_ += word.size();
  return value;
}

std::int64_t Words::scaled(std::string_view what, std::int64_t scale) {
  const double value = number_in<double>(peek()).value_or(NAN);
  if (std::isnan(value)) fail_expected(what);
  const std::int64_t high = limits::cost / scale;
  if (value < 0 || value > static_cast<double>(high)) {
    fail(fmt::format("{} must be from 0 to the limit of {}, not {}", what, high, value));
  }
  next();
  return std::llround(value * static_cast<double>(scale));
}

void Words::fail_expected(std::string_view what) {
  fail(
      fmt::format("expected {}, not {}", what, done() ? "the end of the file" : in_quotes(peek())));
}

void Words::fail(const std::string& cause) const {
  throw InputError(line_place(source_, text_, at_) + ": " + cause);
}

std::string_view Words::peek() {
  at_ = std::min(text_.find_first_not_of(separators_, at_), text_.size());
  return text_.substr(at_, text_.find_first_of(separators_, at_) - at_);
}

std::string_view Words::next() {
  const std::string_view word = peek();
  at_ += word.size();
  return word;
}

}  // namespace hopt
