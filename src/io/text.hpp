// Users' text, however it was saved. Every reader decodes through here.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "support/files.hpp"

namespace hopt {

using WarningSink = std::function<void(const std::string&)>;

constexpr auto npos = std::string_view::npos;

/// Valid UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or
/// Windows-1252. The last is a guess, which `warn` is told of. Throws InputError, naming
/// `source`, for what is not text.
std::string decode_text(std::string bytes, const std::string& source, const WarningSink& warn = {});

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes = max_file_bytes,
                      const WarningSink& warn = {});

struct CodePoint {
  char32_t code = 0;
  std::size_t size = 0;  ///< 0 where the bytes are not UTF-8.
};
/// Of a text that is not empty.
CodePoint first_character(std::string_view text);

/// Without white space, no-break and zero-width spaces included, at either end.
std::string_view trimmed(std::string_view text);
/// Removes the first of `choices` with which the text begins, and says whether there is one.
inline bool take_prefix(std::string_view& text, std::initializer_list<std::string_view> choices) {
  for (const std::string_view choice : choices) {
    if (text.empty() || text[0] != choice[0] || !text.starts_with(choice)) continue;
    text.remove_prefix(choice.size());
    return true;
  }
  return false;
}
constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
/// ASCII letters only, so that no locale matters.
constexpr char lowercased(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}
std::string lowercased(std::string_view text);
/// Lower case in any alphabet, for matching names.
std::string case_folded(std::string_view text);
bool differ_only_in_case(std::string_view left, std::string_view right);
/// In quotes for a message: on one line, and cut short if long.
std::string in_quotes(std::string_view text);

/// SOURCE:LINE of a byte of the text.
std::string line_place(std::string_view source, std::string_view text, std::size_t offset);

std::string replaced_all(std::string text, std::string_view from, std::string_view to);

}  // namespace hopt
