#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace hopt {

/// The first `most` of `count` items, as in "A, B and 3 more".
std::string listed(std::size_t count, std::size_t most,
                   const std::function<std::string(std::size_t)>& item);

/// Such as `unknown line "Nort"; the nearest is "North"`. If none is close, it lists them.
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known);

/// Finds jobs, lines, families and tables by name.
class NameIndex {
 public:
  NameIndex() = default;
  template <class Items, class Member>
  NameIndex(const Items& items, Member name) {
    for (const auto& item : items) add(item.*name);
  }

  /// Gives the name the next index. A repeated name keeps finding its first.
  int add(std::string_view name);
  [[nodiscard]] std::optional<int> find(std::string_view name) const;
  /// For tables: failing that, the one name that differs only in letter case.
  [[nodiscard]] std::optional<int> find_any_case(std::string_view name);
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> exact_;
  /// Of the first folded_count_ names; no value where two of them fold alike.
  std::unordered_map<std::string, std::optional<int>> folded_;
  int folded_count_ = 0;
};

}  // namespace hopt
