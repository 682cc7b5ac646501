// A schedule as a Gantt chart: its content in the user's own terms, and two drawings of it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/named_schedule.hpp"
#include "report/table.hpp"
#include "report/time_axis.hpp"

namespace hopt::report {

/// Kinds differ in lightness and height too, so that no reader depends on hue.
struct BarKind {
  std::string_view name;  ///< Its CSS class.
  std::string_view legend;
  std::string_view fill;
  std::string_view ink;  ///< Of its label.
  double height;         ///< As a share of the row's.
};

inline constexpr BarKind on_time_bar{"on-time", "Job on time", "#9fd0ef", "#10222e", 0.7};
inline constexpr BarKind late_bar{"late", "Late job", "#c44e00", "#ffffff", 0.88};
inline constexpr BarKind early_bar{"early", "Early job", "#00785a", "#ffffff", 0.52};
inline constexpr BarKind setup_bar{"setup", "Setup", "#27313a", "#ffffff", 0.34};
inline constexpr BarKind idle_bar{"idle", "Idle", "#eceff1", "#10222e", 0.7};
inline constexpr BarKind break_bar{"break", "Break", "#cfc8ba", "#10222e", 1};
/// Joins the pieces of a job across a break.
inline constexpr BarKind pause_bar{"pause", "Paused job", "#00619b", "#ffffff", 0.08};

struct Bar {
  const BarKind* kind = &on_time_bar;
  Time start = 0;
  Time end = 0;
  std::string label{};                 ///< The job's id; empty for all else.
  std::vector<std::string> details{};  ///< Lines of text, shown on hover.
  std::optional<int> family{};         ///< Into Gantt::families.
  std::optional<Time> due{};

  [[nodiscard]] bool is_job() const {
    return kind == &on_time_bar || kind == &late_bar || kind == &early_bar;
  }
  /// Escaped for HTML and SVG, with its line breaks.
  [[nodiscard]] std::string details_markup() const;
};

struct GanttRow {
  std::string label{};
  std::vector<Bar>
      bars{};  ///< In order of time. Work that a break divides has a bar for each piece.
};

struct Gantt {
  std::string title{};
  std::string summary{};
  TimeAxis axis{};
  /// Under a flat late penalty, late jobs pile up on a few lines, whose tail would squeeze the rest
  /// of the chart. This is where such a tail begins; without one, the end of the axis.
  Time tail_begin = 0;
  std::vector<GanttRow> rows{};
  Table late{};                    ///< The latest first.
  Table rejected{};                ///< Its first column holds the jobs' ids.
  std::size_t rejected_count = 0;  ///< A very long table is cut short.
  std::vector<std::string> families{};
  std::vector<std::string> notes{};  ///< What a very large chart leaves out.

  /// Early jobs, breaks and pauses only where there are any.
  [[nodiscard]] std::vector<const BarKind*> legend() const;
};

/// Throws std::logic_error unless the schedule passes `check`.
Gantt make_gantt(const Instance& instance, const StatedSolution& solution);

/// A still image, without scripts.
std::string gantt_svg(const Gantt& gantt);
/// A page with zoom, search, colours by family and a mark at the due date.
std::string gantt_html(const Gantt& gantt);

}  // namespace hopt::report
