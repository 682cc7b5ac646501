// Structs with listed fields as JSON objects, for stats, records and plans.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

#include "io/fields.hpp"

namespace hopt {

/// On one line. A text may quote another program's output, which need not be UTF-8.
inline std::string compact(const nlohmann::json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

template <class T>
bool holds_nothing(const T& value) {
  if constexpr (requires { value.empty(); }) return value.empty();
  if constexpr (requires { !value; }) return !value;
  return false;
}

template <class T>
nlohmann::json json_of(const T& value) {
  nlohmann::json json;
  if constexpr (HasListedFields<T>) {
    visit_fields(value, [&](FieldKey key, const auto& field) {
      if (!key.may_be_absent || !holds_nothing(field)) json[key.name] = json_of(field);
    });
  } else if constexpr (std::is_enum_v<T>) {
    json = name_of(value);
  } else if constexpr (requires { value.has_value(); }) {
    if (value) json = json_of(*value);
  } else if constexpr (std::is_constructible_v<nlohmann::json, T>) {
    json = value;
  } else {
    json = nlohmann::json::array();
    for (const auto& item : value) json.push_back(json_of(item));
  }
  return json;
}

}  // namespace hopt
