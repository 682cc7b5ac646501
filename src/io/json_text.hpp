// Writes JSON with keys in a chosen order and one entry on each line, for people and for diff.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/json_document.hpp"

namespace hopt {

/// Finished JSON values between commas.
class JsonList {
 public:
  /// `gap` follows each comma.
  explicit JsonList(std::string_view gap = " ") : gap_(gap) {}

  void add(std::string_view json) { next_entry() += json; }
  /// The text to append one more entry to, which spares long lists a copy of each.
  std::string& next_entry() {
    if (!entries_.empty()) entries_.append(",").append(gap_);
    return entries_;
  }
  [[nodiscard]] std::string text(std::string_view brackets = "[]") const {
    std::string whole(1, brackets[0]);
    whole.reserve(gap_.size() + entries_.size() + 3);  // With room for a file's last line break.
    if (gap_.starts_with('\n') && !entries_.empty()) whole += gap_;
    whole.append(entries_).push_back(brackets[1]);
    return whole;
  }

 private:
  std::string gap_;
  std::string entries_;
};

class JsonObject {
 public:
  explicit JsonObject(std::string_view gap = " ") : members_(gap) {}

  void add_json(std::string_view key, std::string_view json) {
    members_.next_entry().append(json_string(key)).append(": ").append(json);
  }
  void add_text(std::string_view key, std::string_view text) { add_json(key, json_string(text)); }
  /// Leaves the member out if it has no value, or the value that its absence means.
  void add_integer(std::string_view key, std::optional<std::int64_t> value,
                   std::optional<std::int64_t> when_absent = {}) {
    if (value && value != when_absent) add_json(key, std::to_string(*value));
  }
  [[nodiscard]] std::string text() const { return members_.text("{}"); }

 private:
  JsonList members_;
};

}  // namespace hopt
