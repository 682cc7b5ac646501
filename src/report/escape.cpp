#include "report/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>

#include "io/text.hpp"
#include "report/marks.hpp"

namespace hopt::report {
namespace {

struct Character {
  char32_t code = 0;
  std::string_view bytes{};
};

constexpr Character replacement{0xFFFD, "\uFFFD"};

/// A broken character takes with it as many of the bytes that it announces as follow.
std::size_t broken_size(std::string_view text) {
  const std::size_t announced = std::min(std::countl_one(static_cast<unsigned char>(text[0])), 4);
  std::size_t size = 1;
  while (size < std::min(announced, text.size()) && (text[size] & 0xC0) == 0x80) ++size;
  return size;
}

/// Removes the first character from a text that is not empty.
Character take_character(std::string_view& text) {
  const auto [code, size] = first_character(text);
  const std::string_view bytes = text.substr(0, size > 0 ? size : broken_size(text));
  text.remove_prefix(bytes.size());
  if (size == 0 || code == 0xFFFE || code == 0xFFFF) return replacement;
  if (code < 0x20 || (code >= 0x7F && code < 0xA0)) return {' ', " "};
  return {code, bytes};
}

/// Joins what `spell` makes of each character.
template <typename Spell>
std::string respell(std::string_view text, Spell spell) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) result += spell(take_character(text));
  return result;
}

bool is_one_of(Character character, std::u32string_view set) {
  return set.find(character.code) != std::u32string_view::npos;
}

bool pdflatex_prints(Character character) {
  if (character.code > 0x17E) return is_one_of(character, U"–—…‘’“”");
  return !is_one_of(character, U"«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų");
}

std::string latex_character(Character character) {
  // The text form of ± comes from a bitmap font in a small TeX installation.
  constexpr std::u32string_view named = U"\\~^<>|±";
  constexpr std::array names{"\\textbackslash{}",
                             "\\textasciitilde{}",
                             "\\textasciicircum{}",
                             "\\textless{}",
                             "\\textgreater{}",
                             "\\textbar{}",
                             "$\\pm$"};
  if (is_one_of(character, named)) return names.at(named.find(character.code));
  for (const MarkStyle& style : mark_styles) {
    if (character.bytes == style.symbol) return fmt::format("${}$", style.latex);
  }
  if (is_one_of(character, U"#$%&_{}")) return fmt::format("\\{}", character.bytes);
  // At the start of a row, these would be read as an argument of the \\ or the rule before it.
  if (is_one_of(character, U"[]*`")) return fmt::format("{{{}}}", character.bytes);
  if (pdflatex_prints(character)) return std::string(character.bytes);
  return fmt::format("{{\\ifdefined\\Umathcode {}\\else(U+{:04X})\\fi}}", character.bytes,
                     static_cast<unsigned>(character.code));
}

}  // namespace

std::string escape_xml(std::string_view text) {
  return respell(text, [](Character character) -> std::string_view {
    if (character.code == '&') return "&amp;";
    if (character.code == '<') return "&lt;";
    if (character.code == '>') return "&gt;";
    if (character.code == '"') return "&quot;";
    if (character.code == '\'') return "&#39;";
    return character.bytes;
  });
}

std::string escape_markdown(std::string_view text) {
  return respell(text, [](Character character) {
    if (is_one_of(character, U"<>&")) return escape_xml(character.bytes);
    return (is_one_of(character, U"\\`*_[]|~$") ? "\\" : "") + std::string(character.bytes);
  });
}

std::string escape_url(std::string_view path) {
  std::string url;
  for (const char letter : path) {
    const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                       (letter >= '-' && letter <= '9') || letter == '_';
    url +=
        plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return url;
}

std::string escape_latex(std::string_view text) { return respell(text, latex_character); }

std::string gnuplot_string(std::string_view text) {
  // Octal escapes keep quotes, backquotes (commands) and @ (macros) from gnuplot's scanner.
  const std::string body = respell(text, [](Character character) {
    if (!is_one_of(character, U"\\\"'`@")) return std::string(character.bytes);
    return fmt::format("\\{:03o}", static_cast<unsigned>(character.code));
  });
  return '"' + body + '"';
}

std::string printable(std::string_view text) {
  return respell(text, [](Character character) { return character.bytes; });
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) take_character(text);
  return count;
}

std::string abbreviate(std::string_view text, std::size_t limit) {
  const std::size_t count = count_characters(text);
  if (count <= limit) return std::string(text);
  const std::size_t head = limit / 2;
  const std::size_t tail = count - (limit - 1) / 2;
  std::size_t next = 0;
  return respell(text, [&](Character character) -> std::string_view {
    const std::size_t index = next++;
    if (index == head) return "…";
    return index < head || index >= tail ? character.bytes : "";
  });
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  assert(width > 0);
  for (std::vector<std::string> lines;;) {
    std::string_view rest = text;
    for (std::size_t count = 0; count < width && !rest.empty(); ++count) take_character(rest);
    const std::size_t fits = text.size() - rest.size();
    std::size_t end = rest.empty() ? fits : text.rfind(' ', fits);
    if (end == std::string_view::npos) end = text.find_last_of("=/-", fits - 1) + 1;
    if (end == 0) end = fits;
    lines.emplace_back(text.substr(0, end));
    if (rest.empty()) return lines;
    text.remove_prefix(text[end] == ' ' ? end + 1 : end);
  }
}

}  // namespace hopt::report
