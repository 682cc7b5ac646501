#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>
#include <optional>

#include "hopt/errors.hpp"

namespace hopt {
namespace {

using namespace std::string_view_literals;

char32_t byte_at(std::string_view bytes, std::size_t index) {
  return static_cast<unsigned char>(bytes[index]);
}

bool is_scalar(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
  const unsigned tail =
      (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>(lead.at(tail) | (code >> (6 * tail)));
  for (unsigned left = tail; left > 0; --left) {
    text += static_cast<char>(0x80U | ((code >> (6 * (left - 1))) & 0x3FU));
  }
}

struct WideEncoding {
  std::size_t width = 2;
  bool big_endian = false;
};

/// Without a byte-order mark, the zero bytes of ASCII characters give the encoding away.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  if (bytes.size() < 4) return std::nullopt;
  if (bytes.substr(1, 3) == "\0\0\0"sv) return WideEncoding{4, false};
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < sample; ++index) {
    if (bytes[index] == 0) ++zeros.at(index % 2);
  }
  if (std::max(zeros[0], zeros[1]) * 4 < sample) return std::nullopt;
  return WideEncoding{2, zeros[0] > zeros[1]};
}

std::string from_wide(std::string_view bytes, WideEncoding encoding, const std::string& source) {
  std::size_t next = 0;
  const auto fail = [&] {
    throw InputError(
        fmt::format("{}: byte {}: not text, or UTF-{} text that is damaged or cut short", source,
                    next, 8 * encoding.width));
  };
  const auto take = [&] {
    if (bytes.size() - next < encoding.width) fail();
    char32_t unit = 0;
    for (std::size_t index = 0; index < encoding.width; ++index) {
      const std::size_t offset = encoding.big_endian ? index : encoding.width - 1 - index;
      unit = (unit << 8U) | byte_at(bytes, next + offset);
    }
    next += encoding.width;
    return unit;
  };
  std::string text;
  while (next < bytes.size()) {
    char32_t code = take();
    if (encoding.width == 2 && code >= 0xD800 && code < 0xDC00) {
      const char32_t low = take();
      if (low < 0xDC00 || low > 0xDFFF) fail();
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (code == 0 || !is_scalar(code)) fail();
    append_utf8(text, code);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  constexpr std::u16string_view from_0x80 =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    const char32_t code = byte_at(bytes, index);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code);
  }
  return text;
}

void refuse_binary(std::string_view bytes, const std::string& source) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(source + ": this is a workbook or an archive; save each sheet as CSV");
  }
  if (bytes.starts_with("\x1F\x8B")) {
    throw InputError(source + ": this file is compressed; unpack it with gunzip");
  }
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t next = kept; next < text.size(); ++next) {
    if (text[next] == '\r' && text[next + 1] == '\n') continue;
    text[kept++] = text[next] == '\r' ? '\n' : text[next];
  }
  text.resize(kept);
}

/// Text that is mostly good UTF-8 is damaged rather than Windows-1252.
void repair_legacy(std::string& text, bool marked_utf8, const std::string& source,
                   const WarningSink& warn) {
  std::size_t good = 0;
  std::size_t bad = 0;
  std::size_t first_bad = 0;
  for (std::size_t next = 0; next < text.size(); ++next) {
    if (static_cast<unsigned char>(text[next]) < 0x80) continue;
    const std::size_t size = first_character(std::string_view(text).substr(next)).size;
    if (size > 0) {
      ++good;
      next += size - 1;
    } else if (bad++ == 0) {
      first_bad = next;
    }
  }
  if (bad == 0) return;
  const std::string where = line_place(source, text, first_bad);
  if (marked_utf8 || good >= bad) {
    throw InputError(where + ": this line is not UTF-8 as the rest is; save the file as UTF-8");
  }
  if (warn)
    warn(where + ": not UTF-8, so read as Windows-1252; if names look wrong, save as UTF-8");
  text = from_windows_1252(text);
}

}  // namespace

CodePoint first_character(std::string_view text) {
  const char32_t lead = byte_at(text, 0);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return {};
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t index = 1; index < size; ++index) {
    if ((byte_at(text, index) & 0xC0U) != 0x80) return {};
    code = (code << 6U) | (byte_at(text, index) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  return code >= least.at(size) && is_scalar(code) ? CodePoint{code, size} : CodePoint{};
}

std::string decode_text(std::string bytes, const std::string& source, const WarningSink& warn) {
  refuse_binary(bytes, source);
  if (const auto encoding = wide_encoding(bytes)) bytes = from_wide(bytes, *encoding, source);
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(mark)) marks += mark.size();
  bytes.erase(0, marks);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  unify_line_ends(bytes);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(line_place(source, bytes, zero) + ": not text: it holds a zero byte");
  }
  repair_legacy(bytes, marks > 0, source, warn);
  return bytes;
}

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes,
                      const WarningSink& warn) {
  return decode_text(read_file(path, max_bytes), path.string(), warn);
}

std::string_view trimmed(std::string_view text) {
  static constexpr std::array blanks{" "sv,      "\t"sv,     "\n"sv,     "\r"sv,     "\u00A0"sv,
                                     "\u2009"sv, "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};
  const auto visible = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t before = 0; before != text.size() && !text.empty();) {
    if (visible(text.front()) && visible(text.back())) break;
    before = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lowercased(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = lowercased(letter);
  return lower;
}

std::string case_folded(std::string_view text) {
  static auto* const unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (unicode == nullptr) return lowercased(text);
  std::string folded;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    append_utf8(folded, size == 0 ? U'\uFFFD' : towlower_l(code, unicode));
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return folded;
}

bool differ_only_in_case(std::string_view left, std::string_view right) {
  const auto alike = [](char one, char other) { return lowercased(one) == lowercased(other); };
  const auto [in_left, in_right] = std::ranges::mismatch(left, right, alike);
  if (in_left == left.end() || in_right == right.end()) return left.size() == right.size();
  const bool past_ascii = static_cast<unsigned char>(*in_left) >= 0x80;
  return past_ascii && case_folded(left) == case_folded(right);
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "\"";
  while (!text.empty() && shown.size() <= longest) {
    const auto [code, size] = first_character(text);
    append_utf8(shown, code < ' ' || code == 0x7F ? U'?' : code);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return shown + (text.empty() ? "\"" : "...\"");
}

std::string line_place(std::string_view source, std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return fmt::format("{}:{}", source, 1 + std::count(before.begin(), before.end(), '\n'));
}

std::string replaced_all(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

}  // namespace hopt
