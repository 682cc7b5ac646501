#include "report/figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "io/text.hpp"
#include "report/escape.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace hopt::report {
namespace {

// In the SVG's pixels.
constexpr int plot_height = 420;
constexpr int axis_height = 78;
constexpr int note_height = 14;

std::string key_settings(const Figure& figure) {
  std::size_t longest = 0;
  for (const Series& series : figure.series) {
    longest = std::max(longest, count_characters(series.title));
  }
  const int columns = longest <= 14 ? 4 : longest <= 20 ? 3 : longest <= 32 ? 2 : 1;
  return fmt::format("set key above left horizontal maxcols {} Left reverse samplen 3\n", columns);
}

/// The lines under the plot: its title, its caption and what its marks mean.
std::vector<std::string> notes_under(const Figure& figure) {
  constexpr std::size_t line_length = 96;
  std::vector<std::string> lines = wrapped(figure.title + ". " + figure.caption, line_length);
  for (const MarkStyle& style : mark_styles) {
    if (!figure.marks.has(style.mark)) continue;
    std::ranges::move(
        wrapped(fmt::format("{} {}: {}", style.symbol, style.words, style.note), line_length),
        std::back_inserter(lines));
  }
  return lines;
}

/// So that drawing a figure again changes no byte of a committed file. Offsets in it stay valid.
void blank_creation_date(const std::filesystem::path& pdf) {
  std::string bytes = read_file(pdf);
  const std::size_t begin = bytes.rfind("/CreationDate (");
  const std::size_t end = bytes.find(')', begin);
  if (end == std::string::npos) return;
  write_file(pdf, bytes.replace(begin, end + 1 - begin, end + 1 - begin, ' '));
}

/// Every drawing defines all of gnuplot's symbols, and few use any.
std::string without_unused_symbols(std::string svg) {
  constexpr std::string_view close = "</defs>";
  const std::size_t begin = svg.find("<defs>");
  const std::size_t end = svg.find(close, begin);
  if (end == std::string::npos) return svg;
  const bool used =
      svg.find("href=", end) != std::string::npos || svg.find("url(", end) != std::string::npos;
  return used ? svg : svg.erase(begin, end + close.size() - begin);
}

/// gnuplot opens a group for each change of pen. Without the empty ones, and the attributes that
/// state defaults, a drawing has about half the size.
std::string compacted(const std::string& svg) {
  constexpr std::string_view defaults = R"( stroke-linecap="butt" stroke-linejoin="miter">)";
  std::string kept;
  std::string group;  // An opening tag that nothing has followed yet.
  std::istringstream lines(svg);
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, line.find_first_not_of('\t'));
    if (line == "</g>" && !group.empty()) {
      group.clear();
    } else if (line.starts_with("<g fill=") && line.ends_with(defaults)) {
      kept += group;
      group = line.substr(0, line.size() - defaults.size()) + ">\n";
    } else if (!line.empty()) {
      kept += group + line + '\n';
      group.clear();
    }
  }
  return kept;
}

}  // namespace

std::string Figure::marked(const std::string& method, Marks its_marks) {
  constexpr std::size_t longest_name = 44;
  marks |= its_marks;
  const std::string words = words_of(its_marks);
  return abbreviate(method, longest_name) + (words.empty() ? "" : ", " + words);
}

/// gnuplot copies "&#" into SVG as it is, so a zero-width space parts the two.
std::string gnuplot_label(std::string text) {
  return gnuplot_string(replaced_all(std::move(text), "&#", "&\u200B#"));
}

std::string gnuplot_script(const Figure& figure) {
  const std::vector<std::string> notes = notes_under(figure);
  const double height = plot_height + note_height * static_cast<double>(notes.size());
  std::string script = fmt::format(
      R"(# Run `gnuplot {0}.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set bmargin at screen {5:.3f}
set xlabel {1}
set ylabel {2}
{3}{4})",
      figure.name, gnuplot_label(figure.x_label), gnuplot_label(figure.y_label),
      key_settings(figure), figure.settings, (axis_height + height - plot_height) / height);
  for (std::size_t line = 0; line < notes.size(); ++line) {
    script += fmt::format("set label {} at screen 0.02, {:.3f} font \",10\"\n",
                          gnuplot_label(notes[line]),
                          note_height * (static_cast<double>(notes.size() - line) - 0.3) / height);
  }
  script += fmt::format(R"(
set terminal svg size 640, {} dynamic noenhanced font "Helvetica,14" background "white"
set output "{}.svg"
plot)",
                        height, figure.name);
  for (std::size_t index = 0; index < figure.series.size(); ++index) {
    const Series& series = figure.series[index];
    script += fmt::format("{} \\\n  \"{}.dat\" index {} with {} title {}", index > 0 ? "," : "",
                          figure.name, index, series.style, gnuplot_label(series.title));
  }
  return script + fmt::format(R"(
unset output

set terminal pdfcairo size 5in, {:.2f}in noenhanced font "Helvetica,12" linewidth 1.1
set output "{}.pdf"
replot
unset output
)",
                              5 * height / 640, figure.name);
}

std::string gnuplot_data(const Figure& figure) {
  std::string data =
      fmt::format("# Columns: {}; {}\n", printable(figure.x_label), printable(figure.y_label));
  for (const Series& series : figure.series) {
    data += "# " + gnuplot_string(series.title) + '\n';
    for (const std::vector<Point>& stroke : series.strokes) {
      for (const Point& point : stroke) data += fmt::format("{:.6g} {:.10g}\n", point.x, point.y);
      data += '\n';
    }
    data += '\n';
  }
  return data;
}

Drawing draw(const Figure& figure, const std::filesystem::path& folder) {
  const fs::path svg = folder / (figure.name + ".svg");
  const fs::path pdf = folder / (figure.name + ".pdf");
  fs::remove(svg);
  fs::remove(pdf);
  const CommandResult result =
      run_command({.arguments = {"gnuplot", "--default-settings", figure.name + ".gp"},
                   .environment = {"LC_ALL=C.UTF-8", "TZ=UTC0"},
                   .directory = folder,
                   .time_limit = 60});
  Drawing drawing;
  // The SVG comes first, so a gnuplot that cannot write PDF has finished it.
  if (const std::string text = fs::exists(svg) ? read_file(svg) : "";
      trimmed(text).ends_with("</svg>")) {
    drawing.svg = compacted(without_unused_symbols(text));
    write_file(svg, drawing.svg);
  } else {
    fs::remove(svg);
  }
  if (result.succeeded() && !drawing.svg.empty() && fs::exists(pdf)) {
    blank_creation_date(pdf);
    return drawing;
  }
  fs::remove(pdf);
  const std::string_view errors = trimmed(result.errors);
  std::string_view cause = errors.substr(errors.rfind('\n') + 1);
  // Without the script's name and line, all figures share one message.
  if (const auto place = cause.find(": "); cause.starts_with('"') && place != cause.npos) {
    cause.remove_prefix(place + 2);
  }
  drawing.failure = result.end == CommandResult::End::not_started
                        ? "gnuplot was not found"
                        : fmt::format("gnuplot failed ({})", cause);
  return drawing;
}

}  // namespace hopt::report
