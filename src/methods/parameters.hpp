// The methods and their parameters, as the command line and experiment files know them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "methods/tuning.hpp"

namespace hopt {

struct Parameter {
  enum class Kind { integer, real, seconds, choice };

  std::string name{};
  std::vector<std::string> methods{};
  Kind kind = Kind::real;
  std::string default_value{};
  double lowest = 0;
  double highest = 0;
  std::vector<std::string> choices{};
  std::string help{};  ///< Empty for a tuning value.
};

const std::vector<std::string>& method_names();
std::vector<Parameter> parameters_of(const std::string& method);

/// Throws InputError with the cause, and the nearest valid name where one is misspelt.
void check_method(const std::string& method);
void check_parameter(const std::string& method, const std::string& name, const std::string& value);

/// A method's checked parameter values, with defaults for those not given.
class Settings {
 public:
  Settings(const std::string& method, const std::map<std::string, std::string>& given);

  [[nodiscard]] double real(const std::string& name) const;
  [[nodiscard]] int integer(const std::string& name) const { return static_cast<int>(real(name)); }
  /// False if the method has no such parameter.
  [[nodiscard]] bool is(const std::string& name, const std::string& choice) const {
    const auto found = values_.find(name);
    return found != values_.end() && found->second == choice;
  }
  [[nodiscard]] Tuning tuning() const;

 private:
  std::map<std::string, std::string> values_;
};

}  // namespace hopt
