// A chart as content alone, and the gnuplot script and data that draw it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "report/marks.hpp"

namespace hopt::report {

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

struct Series {
  std::string title{};
  std::string style{};                        ///< What follows gnuplot's `with`.
  std::vector<std::vector<Point>> strokes{};  ///< Each is drawn without lifting the pen.
};

struct Figure {
  std::string name{};  ///< Of its files.
  std::string title{};
  std::string caption{};  ///< Like the title it is drawn in the figure, so that it stays with it.
  std::string x_label{};
  std::string y_label{};
  std::string settings{};  ///< gnuplot commands, with users' text only as a gnuplot_label.
  std::vector<Series> series{};
  Marks marks{};  ///< Those that it shows, and explains under its caption.

  /// Notes the marks, and gives a method's name with them, such as "tabu, incomplete".
  std::string marked(const std::string& method, Marks its_marks);
};

/// Text as a string in a script.
std::string gnuplot_label(std::string text);

/// Run in the folder that holds NAME.dat, it writes NAME.svg and NAME.pdf.
std::string gnuplot_script(const Figure& figure);
std::string gnuplot_data(const Figure& figure);

struct Drawing {
  std::string svg{};                     ///< Empty if there is none.
  std::optional<std::string> failure{};  ///< Why there is no PDF, and perhaps no SVG either.
};

/// Runs NAME.gp in the folder. It leaves no unfinished file.
Drawing draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace hopt::report
