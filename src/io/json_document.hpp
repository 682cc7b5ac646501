// Parsed JSON that remembers where each value stood, so that errors can point at it. The values
// lie in one flat array, which takes a fraction of the time and memory of a tree.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hopt {

constexpr std::size_t max_json_depth = 64;
constexpr std::size_t max_json_values = 40'000'000;

class JsonDocument;

/// A view of one value. Asking for the wrong type throws InputError with the place.
class JsonValue {
 public:
  JsonValue(const JsonDocument& document, std::uint32_t index)
      : document_(&document), index_(index) {}

  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] std::string_view text() const;
  /// Takes 60.0 and 1e3 too.
  [[nodiscard]] std::int64_t integer() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::vector<JsonValue> items() const;
  [[nodiscard]] std::vector<JsonValue> members() const;
  /// Of a value that members() gave.
  [[nodiscard]] std::string_view key() const;

  /// A null member counts as absent.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view name) const;
  [[nodiscard]] JsonValue at(std::string_view name) const;
  /// Refuses any other key, naming the nearest of these.
  void allow_only(const std::vector<std::string>& keys) const;
  /// Refuses a "format" member other than `format`.
  void refuse_other_format(std::string_view format) const;

  /// Such as `plant.json:7:31: jobs[2].due (id "C")`.
  [[nodiscard]] std::string place() const;
  /// The file, line and column alone.
  [[nodiscard]] std::string position() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[noreturn]] void fail_type(std::string_view wanted) const;
  [[nodiscard]] std::vector<JsonValue> children() const;

  const JsonDocument* document_;
  std::uint32_t index_;
};

class JsonDocument {
 public:
  enum class Kind : std::uint8_t { null, boolean, integer, real, text, array, object };

  /// An object's children are its keys and values in turn.
  struct Node {
    /// The integer; a real's bits; a text's start and length; the index after a container's end.
    std::int64_t value = 0;
    std::uint32_t offset = 0;  ///< In the text, at or before the value's first character.
    Kind kind = Kind::null;
  };

  /// `text` must outlive the document. Refuses broken JSON, duplicate keys and what is past the
  /// limits.
  JsonDocument(std::string_view text, std::string source);

  [[nodiscard]] JsonValue root() const { return {*this, 0}; }

 private:
  friend class JsonValue;
  class Builder;

  [[nodiscard]] std::size_t count_values() const;
  [[nodiscard]] std::string position(std::size_t offset) const;
  [[nodiscard]] std::string_view text_of(std::size_t index) const;
  [[nodiscard]] std::uint32_t after(std::uint32_t index) const;

  std::string_view text_;
  std::string source_;
  std::vector<Node> nodes_;
  std::string strings_;
};

/// Text as a JSON string, with its quotes.
std::string json_string(std::string_view text);

}  // namespace hopt
