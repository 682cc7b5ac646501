// Strict YAML: every value knows its place, and what yaml-cpp would pass over in silence
// (duplicate keys, a second document, an unclosed quote, endless aliases) is refused.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "hopt/errors.hpp"
#include "io/text.hpp"

namespace hopt {

/// Its functions throw InputError, as FILE:LINE:COLUMN: cause, when the value is not as asked.
struct Yaml {
  enum class Kind { empty, text, list, map };

  Kind kind = Kind::empty;
  std::string scalar{};
  std::vector<Yaml> keys{};   ///< Of a map.
  std::vector<Yaml> items{};  ///< Of a list, or a map's values.
  std::string name{};         ///< The key that it stands under.
  std::shared_ptr<const std::string> file{};
  int line = 1;
  int column = 1;

  [[noreturn]] void fail(const std::string& cause) const;

  /// Gives this place to an InputError from `step`.
  template <class Step>
  auto blame(const Step& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  void require_map() const;
  /// Requires a map with no other keys.
  void allow_keys(const std::vector<std::string>& valid) const;
  /// Null if the key is absent.
  [[nodiscard]] const Yaml* find(const std::string& key) const;
  [[nodiscard]] const Yaml& at(const std::string& key) const;

  /// The items of a list that is not empty; any other value stands for a list of itself.
  [[nodiscard]] std::vector<Yaml> one_or_more() const;
  [[nodiscard]] const std::string& text() const;
  /// Text without line breaks or control characters.
  [[nodiscard]] const std::string& one_line() const;
  [[nodiscard]] const std::string& choice(const std::vector<std::string>& choices) const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number(double lowest, double highest) const;
  [[nodiscard]] std::int64_t whole(std::int64_t lowest, std::int64_t highest) const;
  [[nodiscard]] int count(int lowest, int highest) const {
    return static_cast<int>(whole(lowest, highest));
  }
};

/// Reads a map that states its `format` and has no other keys than `keys`.
Yaml read_yaml(const std::filesystem::path& path, const std::string& format,
               std::vector<std::string> keys, const WarningSink& warn);

}  // namespace hopt
