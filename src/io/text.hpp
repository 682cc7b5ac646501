// Users' text, however it was saved. Every reader decodes through here.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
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

/// Without white space, no-break and zero-width spaces included, at either end.
std::string_view trimmed(std::string_view text);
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

}  // namespace hopt
