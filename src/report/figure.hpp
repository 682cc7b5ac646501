// A line chart as content alone, and the gnuplot script and data that draw it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace hopt::report {

struct Point {
  double x = 0;
  double y = 0;
};

struct Series {
  std::string title{};
  std::string style{};                        ///< What follows gnuplot's `with`.
  std::vector<std::vector<Point>> strokes{};  ///< Each is drawn without lifting the pen.
};

struct Figure {
  std::string name{};  ///< Of its files.
  std::string title{};
  std::string caption{};
  std::string x_label{};
  std::string y_label{};
  std::string footnote{};  ///< Drawn in the figure, so that it stays with it.
  std::string settings{};  ///< gnuplot commands, free of users' text.
  std::vector<Series> series{};
};

/// Run in the folder that holds NAME.dat, it writes NAME.svg and NAME.pdf.
std::string gnuplot_script(const Figure& figure);
std::string gnuplot_data(const Figure& figure);

/// Runs NAME.gp in the folder. If that fails, returns why and leaves no drawing.
std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace hopt::report
