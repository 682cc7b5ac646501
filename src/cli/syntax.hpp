// How a command declares its arguments. Only parser.cpp sees CLI11, which is slow to compile.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace hopt {

/// The numbers that an argument takes, both ends included.
struct Range {
  double lowest = -std::numeric_limits<double>::infinity();
  double highest = std::numeric_limits<double>::infinity();
};

struct Argument {
  std::string name{};        ///< "--seed", "-o,--output", or "INSTANCE" for a positional argument.
  std::string value_name{};  ///< As the help shows it: "N".
  std::string help{};
  bool required = false;  ///< Positional arguments start out required.
  bool repeated = false;
  bool is_flag = false;
  Range range{};
  std::vector<std::string> choices{};  ///< Empty for any text.
  std::string group = "Options";       ///< Its heading in the help.
  /// Called with each value given. Throws InputError; the parser adds the argument's name.
  std::function<void(const std::string&)> read{};
};

// Numbers are decimal in every locale: 010 is ten, and nan, inf and 0x10 are refused.
void read_value(const std::string& text, const Argument& argument, std::string& target);
void read_value(const std::string& text, const Argument& argument, std::filesystem::path& target);
template <class T>
concept Arithmetic = std::is_arithmetic_v<T>;
template <Arithmetic T>
void read_value(const std::string& text, const Argument& argument, T& target);

template <class T>
void read_value(const std::string& text, const Argument& argument, std::optional<T>& target) {
  read_value(text, argument, target.emplace());
}

template <class T>
void read_value(const std::string& text, const Argument& argument, std::vector<T>& target) {
  read_value(text, argument, target.emplace_back());
}

/// Adjust what the declaring calls return: `syntax.option(…).range = {1, 100};`
class Syntax {
 public:
  /// The target is anything that read_value takes. With a vector, the option may be repeated.
  template <class T>
  Argument& option(const std::string& name, const std::string& value_name, T& target,
                   const std::string& help) {
    Argument& argument = arguments_.emplace_back(Argument{name, value_name, help});
    if constexpr (requires { target.emplace_back(); }) argument.repeated = true;
    argument.read = [&argument, &target](const std::string& text) {
      read_value(text, argument, target);
    };
    return argument;
  }

  template <class T>
  Argument& positional(const std::string& name, T& target, const std::string& help) {
    Argument& argument = option(name, "", target, help);
    argument.required = true;
    return argument;
  }

  /// An option whose value `read` parses and stores.
  Argument& custom(const std::string& name, const std::string& value_name,
                   std::function<void(const std::string&)> read, const std::string& help);
  Argument& flag(const std::string& name, bool& target, const std::string& help);

  [[nodiscard]] const std::deque<Argument>& arguments() const { return arguments_; }

 private:
  std::deque<Argument> arguments_;  // A deque keeps the returned references valid.
};

}  // namespace hopt
