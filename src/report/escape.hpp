// Users' names stay text in every format that we write. Broken UTF-8 becomes U+FFFD and a control
// character becomes a space.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hopt::report {

/// For the text and the quoted attributes of HTML and SVG.
std::string escape_xml(std::string_view text);
std::string escape_markdown(std::string_view text);
/// A relative path as a URL that is safe in HTML and Markdown.
std::string escape_url(std::string_view path);
/// Needs no package. Under pdfLaTeX, a character that its fonts lack prints as its code point.
std::string escape_latex(std::string_view text);
/// A whole string literal, for a terminal in `noenhanced` mode.
std::string gnuplot_string(std::string_view text);

/// For a terminal.
std::string printable(std::string_view text);

std::size_t count_characters(std::string_view text);
/// At most `limit` characters; a longer text loses its middle, as names often differ at the end.
std::string abbreviate(std::string_view text, std::size_t limit);
/// In lines of at most `width` characters, broken at spaces where it can be. One line at least.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);

}  // namespace hopt::report
