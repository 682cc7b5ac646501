#include "cli/syntax.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "hopt/errors.hpp"
#include "io/words.hpp"

namespace hopt {
namespace {

template <class T>
std::string range_text(const Range& range) {
  const auto bound = [](double value, T otherwise) {
    return std::isfinite(value) ? fmt::format("{}", static_cast<T>(value))
                                : fmt::format("{}", otherwise);
  };
  using Limits = std::numeric_limits<T>;
  if (std::is_floating_point_v<T> && !std::isfinite(range.highest)) {
    return std::isfinite(range.lowest) ? fmt::format("a number from {} up", range.lowest)
                                       : "a number";
  }
  return fmt::format("a {}number from {} to {}", std::is_integral_v<T> ? "whole " : "",
                     bound(range.lowest, Limits::lowest()), bound(range.highest, Limits::max()));
}

/// 1e6 as 1000000, for whole numbers that a double holds exactly; any other text as it is.
std::string without_exponent(const std::string& text) {
  const double value = number_in<double>(text).value_or(NAN);
  const bool whole = text.find_first_of("eE") != std::string::npos && std::abs(value) < 1e15 &&
                     value == std::floor(value);
  return whole ? std::to_string(static_cast<std::int64_t>(value)) : text;
}

}  // namespace

void read_value(const std::string& text, const Argument& argument, std::string& target) {
  const std::vector<std::string>& choices = argument.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), text) == choices.end()) {
    throw InputError(fmt::format("must be one of {}, not '{}'", fmt::join(choices, ", "), text));
  }
  target = text;
}

void read_value(const std::string& text, const Argument& /*argument*/,
                std::filesystem::path& target) {
  if (text.empty()) throw InputError("must be a path, but is empty");
  target = text;
}

template <Arithmetic T>
void read_value(const std::string& text, const Argument& argument, T& target) {
  const std::optional<T> value = number_in<T>(without_exponent(text));
  const auto real = static_cast<double>(value.value_or(0));
  const Range& range = argument.range;
  if (!value || !std::isfinite(real) || real < range.lowest || real > range.highest) {
    throw InputError(fmt::format("must be {}, not '{}'", range_text<T>(range), text));
  }
  target = *value;
}
template void read_value(const std::string&, const Argument&, double&);
template void read_value(const std::string&, const Argument&, int&);
template void read_value(const std::string&, const Argument&, std::int64_t&);
template void read_value(const std::string&, const Argument&, std::uint64_t&);

Argument& Syntax::custom(const std::string& name, const std::string& value_name,
                         std::function<void(const std::string&)> read, const std::string& help) {
  return arguments_.emplace_back(
      Argument{.name = name, .value_name = value_name, .help = help, .read = std::move(read)});
}

Argument& Syntax::flag(const std::string& name, bool& target, const std::string& help) {
  Argument& argument = custom(
      name, "", [&target](const std::string& /*text*/) { target = true; }, help);
  argument.is_flag = true;
  return argument;
}

}  // namespace hopt
