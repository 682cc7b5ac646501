#include "cli/syntax.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <type_traits>

#include "hopt/errors.hpp"

namespace hopt {
namespace {

template <class T>
std::string describe(const Range& range) {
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

template <class T>
bool parse_all(const std::string& text, T& value) {
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  return error == std::errc() && end == last;
}

/// 1e6 as 1000000, for whole numbers that a double holds exactly; any other text as it is.
std::string without_exponent(const std::string& text) {
  double value = 0;
  const bool whole = text.find_first_of("eE") != std::string::npos && parse_all(text, value) &&
                     std::abs(value) < 1e15 && value == std::floor(value);
  return whole ? std::to_string(static_cast<std::int64_t>(value)) : text;
}

template <class T>
T read_number(const std::string& text, const Range& range) {
  T value{};
  const bool parsed = parse_all(without_exponent(text), value);
  const auto real = static_cast<double>(value);
  if (!parsed || !std::isfinite(real) || real < range.lowest || real > range.highest) {
    throw InputError(fmt::format("must be {}, not '{}'", describe<T>(range), text));
  }
  return value;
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

void read_value(const std::string& text, const Argument& argument, double& target) {
  target = read_number<double>(text, argument.range);
}

void read_value(const std::string& text, const Argument& argument, int& target) {
  target = read_number<int>(text, argument.range);
}

void read_value(const std::string& text, const Argument& argument, std::int64_t& target) {
  target = read_number<std::int64_t>(text, argument.range);
}

void read_value(const std::string& text, const Argument& argument, std::uint64_t& target) {
  target = read_number<std::uint64_t>(text, argument.range);
}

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
