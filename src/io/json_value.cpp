#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "hopt/errors.hpp"
#include "io/json_document.hpp"
#include "io/names.hpp"
#include "io/text.hpp"

namespace hopt {

using Kind = JsonDocument::Kind;

bool JsonValue::is_null() const { return document_->nodes_[index_].kind == Kind::null; }

bool JsonValue::boolean() const {
  if (document_->nodes_[index_].kind != Kind::boolean) fail_type("true or false");
  return document_->nodes_[index_].value != 0;
}

bool JsonValue::is_object() const { return document_->nodes_[index_].kind == Kind::object; }

std::string_view JsonValue::text() const {
  if (document_->nodes_[index_].kind != Kind::text) fail_type("text in quotes");
  return document_->text_of(index_);
}

std::int64_t JsonValue::integer() const {
  const JsonDocument::Node& node = document_->nodes_[index_];
  if (node.kind == Kind::integer) return node.value;
  if (node.kind != Kind::real) fail_type("a whole number");
  const double value = number();
  if (std::abs(value) > 0x1p53)
    fail("the number is too large and could overflow: the limit is 2^53");
  if (value != std::floor(value)) {
    fail(fmt::format("expected a whole number, not {}; use a finer unit", value));
  }
  return static_cast<std::int64_t>(value);
}

double JsonValue::number() const {
  const JsonDocument::Node& node = document_->nodes_[index_];
  if (node.kind == Kind::integer) return static_cast<double>(node.value);
  if (node.kind != Kind::real) fail_type("a number");
  return std::bit_cast<double>(node.value);
}

std::vector<JsonValue> JsonValue::children() const {
  const std::uint32_t keys = document_->nodes_[index_].kind == Kind::object ? 1 : 0;
  const std::uint32_t end = document_->after(index_);
  std::vector<JsonValue> values;
  for (std::uint32_t at = index_ + 1; at < end; at = document_->after(at + keys)) {
    values.emplace_back(*document_, at + keys);
  }
  return values;
}

std::vector<JsonValue> JsonValue::items() const {
  if (document_->nodes_[index_].kind != Kind::array) fail_type("a list");
  return children();
}

std::vector<JsonValue> JsonValue::members() const {
  if (document_->nodes_[index_].kind != Kind::object) fail_type("an object");
  return children();
}

std::string_view JsonValue::key() const { return document_->text_of(index_ - 1); }

std::optional<JsonValue> JsonValue::find(std::string_view name) const {
  if (document_->nodes_[index_].kind != Kind::object) fail_type("an object");
  const std::uint32_t end = document_->after(index_);
  for (std::uint32_t at = index_ + 1; at < end; at = document_->after(at + 1)) {
    const JsonValue member(*document_, at + 1);
    if (member.key() == name && !member.is_null()) return member;
  }
  return std::nullopt;
}

JsonValue JsonValue::at(std::string_view name) const {
  const auto member = find(name);
  if (!member) fail(fmt::format("\"{}\" is missing", name));
  return *member;
}

void JsonValue::allow_only(const std::vector<std::string>& keys) const {
  for (const JsonValue& member : members()) {
    if (std::find(keys.begin(), keys.end(), member.key()) == keys.end()) {
      member.fail(unknown_name("key", member.key(), keys));
    }
  }
}

void JsonValue::refuse_other_format(std::string_view format) const {
  if (const auto stated = find("format"); stated && stated->text() != format) {
    stated->fail(fmt::format("expected \"{}\", not {}", format, in_quotes(stated->text())));
  }
}

std::string JsonValue::position() const {
  const std::size_t offset = document_->nodes_[index_].offset;
  return document_->position(document_->text_.find_first_not_of(" \t\r\n,:", offset));
}

std::string JsonValue::place() const {
  std::string path;
  std::string owner;
  for (JsonValue value = document_->root(); value.index_ != index_;) {
    const bool in_object = document_->nodes_[value.index_].kind == Kind::object;
    const std::vector<JsonValue> values = value.children();
    const auto holder = std::find_if(values.rbegin(), values.rend(), [&](const JsonValue& child) {
      return child.index_ <= index_;
    });
    value = *holder;
    if (in_object) {
      const std::string name = in_quotes(value.key());
      path += (path.empty() ? "" : ".") + name.substr(1, name.size() - 2);
      continue;
    }
    path += fmt::format("[{}]", values.rend() - holder - 1);
    if (document_->nodes_[value.index_].kind != Kind::object) continue;
    if (const auto id = value.find("id"); id && document_->nodes_[id->index_].kind == Kind::text) {
      owner = fmt::format(" (id {})", in_quotes(id->text()));
    }
  }
  return path.empty() ? position() : fmt::format("{}: {}{}", position(), path, owner);
}

void JsonValue::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

void JsonValue::fail_type(std::string_view wanted) const {
  constexpr std::array names{"null", "true or false", "a number", "a number",
                             "text", "a list",        "an object"};
  const Kind kind = document_->nodes_[index_].kind;
  fail(fmt::format("expected {}, not {}", wanted,
                   kind == Kind::text ? "the text " + in_quotes(document_->text_of(index_))
                                      : names.at(static_cast<std::size_t>(kind))));
}

}  // namespace hopt
