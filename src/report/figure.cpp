#include "report/figure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"
#include "report/escape.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace hopt::report {
namespace {

constexpr std::size_t longest_key_entry = 56;

/// gnuplot copies "&#" into SVG as it is, so a zero-width space parts the two.
std::string label(std::string text) {
  for (auto at = text.find("&#"); at != std::string::npos; at = text.find("&#", at + 1)) {
    text.insert(at + 1, "\u200B");
  }
  return gnuplot_string(text);
}

std::string key_settings(const Figure& figure) {
  std::size_t longest = 0;
  for (const Series& series : figure.series) {
    longest = std::max(longest, count_characters(series.title));
  }
  const int columns = longest <= 14 ? 4 : longest <= 20 ? 3 : longest <= 32 ? 2 : 1;
  return fmt::format("set key above left horizontal maxcols {} Left reverse samplen 3\n", columns);
}

/// So that drawing a figure again changes no byte of a committed file. Offsets in it stay valid.
void blank_creation_date(const std::filesystem::path& pdf) {
  std::string bytes = read_file(pdf);
  const std::size_t begin = bytes.rfind("/CreationDate (");
  const std::size_t end = bytes.find(')', begin);
  if (end == std::string::npos) return;
  write_file(pdf, bytes.replace(begin, end + 1 - begin, end + 1 - begin, ' '));
}

}  // namespace

std::string gnuplot_script(const Figure& figure) {
  std::string script = fmt::format(
      R"(# Run `gnuplot {0}.gp` in this folder.
set encoding utf8
set border 3 linecolor "#444444"
set tics nomirror out scale 0.6, 0.3
set grid linetype 1 linewidth 0.5 linecolor "#e2e2e2"
set rmargin 4
set xlabel {1}
set ylabel {2}
{3}{4})",
      figure.name, label(figure.x_label), label(figure.y_label), key_settings(figure),
      figure.settings);
  if (!figure.footnote.empty()) {
    script +=
        fmt::format("set label {} at screen 0.99, 0.025 right font \",10\" textcolor \"#555555\"\n",
                    label(figure.footnote));
  }
  script += fmt::format(R"(
set terminal svg size 640, 420 dynamic noenhanced font "Helvetica,14" background "white"
set output "{}.svg"
plot)",
                        figure.name);
  for (std::size_t index = 0; index < figure.series.size(); ++index) {
    const Series& series = figure.series[index];
    script += fmt::format("{} \\\n  \"{}.dat\" index {} with {} title {}", index > 0 ? "," : "",
                          figure.name, index, series.style,
                          label(abbreviate(series.title, longest_key_entry)));
  }
  return script + fmt::format(R"(

set terminal pdfcairo size 5in, 3.3in noenhanced font "Helvetica,12" linewidth 1.1
set output "{}.pdf"
replot
unset output
)",
                              figure.name);
}

std::string gnuplot_data(const Figure& figure) {
  std::string data = fmt::format("# Columns: {}; {}\n", figure.x_label, figure.y_label);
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

std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder) {
  const std::filesystem::path pdf = folder / (figure.name + ".pdf");
  const CommandResult result =
      run_command({.arguments = {"gnuplot", "--default-settings", figure.name + ".gp"},
                   .environment = {"LC_ALL=C.UTF-8", "TZ=UTC0"},
                   .directory = folder,
                   .time_limit = 60});
  if (result.succeeded() && std::filesystem::exists(pdf)) {
    blank_creation_date(pdf);
    return std::nullopt;
  }
  std::filesystem::remove(pdf);
  std::filesystem::remove(folder / (figure.name + ".svg"));
  if (result.end == CommandResult::End::not_started) return "gnuplot was not found";
  const std::string_view errors = trimmed(result.errors);
  return fmt::format("gnuplot failed ({})", errors.substr(errors.rfind('\n') + 1));
}

}  // namespace hopt::report
