#include "harness/yaml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/words.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

[[noreturn]] void refuse(const Yaml& value, const std::string& fault) {
  value.fail((value.name.empty() ? "this" : value.name) + " " + fault);
}

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  return number_in<Number>(text.substr(text.starts_with('+') ? 1 : 0));
}

}  // namespace

void Yaml::fail(const std::string& cause) const {
  throw InputError(fmt::format("{}:{}:{}: {}", *file, line, column, cause));
}

void Yaml::require_map() const {
  if (kind != Kind::map) refuse(*this, "must be a map of 'key: value' pairs");
}

void Yaml::allow_keys(const std::vector<std::string>& valid) const {
  require_map();
  for (const Yaml& key : keys) {
    if (std::find(valid.begin(), valid.end(), key.scalar) != valid.end()) continue;
    key.fail(fmt::format("unknown key {}{} (the keys here are {})", in_quotes(key.scalar),
                         did_you_mean(key.scalar, valid), fmt::join(valid, ", ")));
  }
}

const Yaml* Yaml::find(const std::string& key) const {
  for (std::size_t index = 0; index < keys.size(); ++index) {
    if (keys[index].scalar == key) return &items[index];
  }
  return nullptr;
}

const Yaml& Yaml::at(const std::string& key) const {
  const Yaml* value = find(key);
  if (value == nullptr) fail(fmt::format("the key '{}' is missing", key));
  return *value;
}

std::vector<Yaml> Yaml::one_or_more() const {
  if (kind == Kind::empty || (kind == Kind::list && items.empty())) {
    refuse(*this, "has no value");
  }
  return kind == Kind::list ? items : std::vector{*this};
}

const std::string& Yaml::text() const {
  if (kind == Kind::map)
    refuse(*this, "must be a single value, not a map; text with { or ': ' needs quotes");
  if (kind == Kind::list) refuse(*this, "must be a single value, not a list");
  if (kind == Kind::empty) refuse(*this, "has no value");
  if (scalar.find('\0') != std::string::npos) fail("text cannot hold a zero byte");
  return scalar;
}

const std::string& Yaml::one_line() const {
  if (text().empty()) refuse(*this, "has no value");
  if (std::any_of(scalar.begin(), scalar.end(), [](unsigned char byte) { return byte < ' '; })) {
    refuse(*this, "must be on one line, without control characters");
  }
  return scalar;
}

const std::string& Yaml::choice(const std::vector<std::string>& choices) const {
  if (std::find(choices.begin(), choices.end(), text()) != choices.end()) return scalar;
  refuse(*this, fmt::format("must be {}, not {}", fmt::join(choices, " or "), in_quotes(scalar)));
}

bool Yaml::boolean() const {
  const std::string word = lowercased(text());
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  refuse(*this, fmt::format("must be true or false, not {}", in_quotes(scalar)));
}

double Yaml::number(double lowest, double highest) const {
  const std::optional<double> value = parse_number<double>(text());
  if (value && *value >= lowest && *value <= highest) return *value;
  refuse(*this,
         fmt::format("must be a number from {} to {}, not {}", lowest, highest, in_quotes(scalar)));
}

std::int64_t Yaml::whole(std::int64_t lowest, std::int64_t highest) const {
  std::optional<std::int64_t> value = parse_number<std::int64_t>(text());
  const std::optional<double> real = parse_number<double>(scalar);  // Such as 1e6.
  // 10.000 is not taken for ten: its writer may have meant ten thousand.
  if (!value && real && !scalar.ends_with(".000") && std::abs(*real) < 0x1p53 &&
      *real == std::floor(*real)) {
    value = static_cast<std::int64_t>(*real);
  }
  if (value && *value >= lowest && *value <= highest) return *value;
  refuse(*this, fmt::format("must be a whole number from {} to {}, not {}", lowest, highest,
                            in_quotes(scalar)));
}

}  // namespace hopt
