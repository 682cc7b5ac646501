// Copies values between C++ and Python. Unlike nanobind's own casters, these build plain
// dataclasses, which print, compare and pickle, and they name the field that has a wrong value.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>

#include "io/fields.hpp"

namespace hopt::python {

namespace nb = nanobind;

/// Every other struct has a dataclass of its name in hopt/_data.py.
template <class T>
concept CrossesAsDict =
    std::is_same_v<T, Instance> || std::is_same_v<T, Solution> || std::is_same_v<T, Options> ||
    std::is_same_v<T, ReadOptions> || std::is_same_v<T, GeneratorSettings>;

/// Callbacks are connected apart, and Python keeps the word `from` for itself.
void visit_python_fields(auto& value, const auto& visit) {
  visit_fields(value, [&](FieldKey key, auto& field) {
    if constexpr (!requires { field.target_type(); })
      visit(std::string_view(key.name) == "from" ? "from_" : key.name, field);
  });
}

template <class T>
concept IsOptional = std::is_same_v<T, std::optional<typename T::value_type>>;

template <class T>
concept IsMap = requires {
  typename T::mapped_type;
};

/// In the order of Status.
inline constexpr std::array<std::string_view, 3> status_names{"feasible", "optimal", "no_schedule"};

inline nb::object data_class(const char* name) {
  return nb::module_::import_("hopt._data").attr(name);
}

/// A message may quote a file name that is not UTF-8.
inline nb::object to_text(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "backslashreplace"));
}

template <class T>
nb::object to_python(const T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    return nb::cast(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return to_text(value);
  } else if constexpr (std::is_same_v<T, Status>) {
    return data_class("Status")(to_text(status_names.at(static_cast<std::size_t>(value))));
  } else if constexpr (HasListedFields<T>) {
    nb::dict fields;
    visit_python_fields(
        value, [&](const char* name, const auto& field) { fields[name] = to_python(field); });
    if constexpr (std::is_same_v<T, CheckResult>) fields["objective"] = value.objective();
    if constexpr (CrossesAsDict<T>) {
      return fields;
    } else {
      static const nb::handle type = data_class(Fields<T>::name).release();
      return type(**fields);
    }
  } else if constexpr (IsOptional<T>) {
    return value ? to_python(*value) : nb::none();
  } else if constexpr (IsMap<T>) {
    nb::dict items;
    for (const auto& [key, item] : value) items[to_text(key)] = to_python(item);
    return items;
  } else {
    nb::list items;
    for (const auto& item : value) items.append(to_python(item));
    return items;
  }
}

[[noreturn]] inline void refuse(const char* name, const std::string& wanted, nb::handle given) {
  const nb::object shown = nb::module_::import_("reprlib").attr("repr")(given);
  throw InputError(name + (" must be " + wanted) + ", not " + nb::cast<std::string>(shown));
}

/// Takes 1e6 too, and the whole floats in which pandas keeps a column with gaps.
template <class T>
void read_integer(nb::handle given, T& value, const char* name) {
  nb::object number = nb::borrow(given);
  if (PyFloat_Check(given.ptr()) && std::fmod(nb::cast<double>(given), 1) == 0) {
    number = nb::int_(given);
  }
  if (nb::try_cast(number, value)) return;
  using Limits = std::numeric_limits<T>;
  const std::string range =
      " from " + std::to_string(Limits::min()) + " to " + std::to_string(Limits::max());
  refuse(name, "a whole number" + (PyIndex_Check(number.ptr()) ? range : ""), given);
}

template <class T>
void read_python(nb::handle given, T& value, const char* name);

/// From a dataclass, or from keywords, of which any may be missing.
template <class T>
void read_fields(nb::handle given, T& value, const char* name) {
  if constexpr (!CrossesAsDict<T>) {
    if (!nb::isinstance(given, data_class(Fields<T>::name))) {
      refuse(name, std::string("a hopt.") + Fields<T>::name, given);
    }
    visit_python_fields(
        value, [&](const char* key, auto& field) { read_python(given.attr(key), field, key); });
  } else {
    const auto unread = nb::cast<nb::dict>(given.attr("copy")());
    visit_python_fields(value, [&](const char* key, auto& field) {
      if (unread.contains(key)) read_python(unread.attr("pop")(key), field, key);
    });
    for (const auto [key, item] : unread) {
      nb::raise_type_error("unexpected keyword argument %s", nb::repr(key).c_str());
    }
  }
}

template <class T>
void read_python(nb::handle given, T& value, const char* name) {
  if constexpr (std::is_same_v<T, bool>) {
    value = static_cast<bool>(nb::bool_(given));
  } else if constexpr (std::is_integral_v<T>) {
    read_integer(given, value, name);
  } else if constexpr (std::is_floating_point_v<T>) {
    if (!nb::try_cast(given, value)) refuse(name, "a number", given);
  } else if constexpr (std::is_same_v<T, std::string>) {
    if (!nb::try_cast(given, value)) refuse(name, "text", given);
  } else if constexpr (std::is_same_v<T, Status>) {
    const auto text = nb::cast<std::string>(data_class("Status")(given).attr("value"));
    value = static_cast<Status>(std::ranges::find(status_names, text) - status_names.begin());
  } else if constexpr (HasListedFields<T>) {
    read_fields(given, value, name);
  } else if constexpr (IsOptional<T>) {
    if (!given.is_none()) read_python(given, value.emplace(), name);
  } else if constexpr (IsMap<T>) {
    if (!nb::isinstance<nb::dict>(given)) refuse(name, "a dict", given);
    for (const auto [key, item] : nb::borrow<nb::dict>(given)) {
      read_python(item, value[nb::cast<std::string>(nb::str(key))], name);
    }
  } else {
    if (!nb::hasattr(given, "__iter__")) refuse(name, "a list", given);
    for (const nb::handle item : given) read_python(item, value.emplace_back(), name);
  }
}

template <class T>
T from_python(nb::handle given, const char* name) {
  T value{};
  read_python(given, value, name);
  return value;
}

}  // namespace hopt::python
