// Packs values into messages between processes of the same build. Never for stored files.
// A struct that is not trivially copyable takes part through `auto fields() { return std::tie(…);
// }`.
#pragma once

#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace hopt {

using Bytes = std::string;

namespace detail {

template <class T>
concept HasFields = requires(T value) {
  value.fields();
};

template <class T>
concept Optional = std::is_same_v<T, std::optional<typename T::value_type>>;

template <class T>
void write(Bytes& bytes, const T& value) {
  if constexpr (HasFields<T>) {
    // fields() gives references for reading and writing alike; nothing is changed here.
    std::apply([&](const auto&... field) { (write(bytes, field), ...); },
               const_cast<T&>(value).fields());
  } else if constexpr (Optional<T>) {
    write(bytes, value.has_value());
    if (value) write(bytes, *value);
  } else if constexpr (std::is_trivially_copyable_v<T>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else {
    write(bytes, value.size());
    for (const auto& item : value) write(bytes, item);
  }
}

template <class T>
void read(std::string_view& bytes, T& value) {
  if constexpr (HasFields<T>) {
    std::apply([&](auto&... field) { (read(bytes, field), ...); }, value.fields());
  } else if constexpr (Optional<T>) {
    bool present = false;
    read(bytes, present);
    if (present) read(bytes, value.emplace());
  } else if constexpr (std::is_trivially_copyable_v<T>) {
    if (bytes.size() < sizeof value) throw std::runtime_error("a message was cut short");
    std::memcpy(&value, bytes.data(), sizeof value);
    bytes.remove_prefix(sizeof value);
  } else {
    std::size_t size = 0;
    read(bytes, size);
    value.resize(size);
    for (auto& item : value) read(bytes, item);
  }
}

}  // namespace detail

template <class T>
Bytes pack(const T& value) {
  Bytes bytes;
  detail::write(bytes, value);
  return bytes;
}

template <class T>
T unpack(std::string_view bytes) {
  T value{};
  detail::read(bytes, value);
  return value;
}

}  // namespace hopt
