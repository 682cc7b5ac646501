#include <fmt/core.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/gantt.hpp"

namespace hopt::report {
namespace {

constexpr double width = 1200;
constexpr double margin = 20;
constexpr double top = 92;
constexpr double right = width - 36;
constexpr std::size_t longest_line_label = 24;

/// Fonts differ between viewers, so this errs on the wide side.
double text_width(std::string_view text, double font_size) {
  return 0.6 * font_size * static_cast<double>(count_characters(text));
}

class SvgChart {
 public:
  explicit SvgChart(const Gantt& gantt)
      : gantt_(gantt),
        row_height_(gantt.rows.size() <= 30 ? 40 : 20),
        bottom_(top + row_height_ * static_cast<double>(gantt.rows.size())) {
    for (const GanttRow& row : gantt.rows) {
      left_ =
          std::max(left_, margin + 8 + text_width(abbreviate(row.label, longest_line_label), 13));
    }
  }

  std::string draw() && {
    draw_heading();
    draw_axis();
    for (std::size_t row = 0; row < gantt_.rows.size(); ++row) {
      draw_row(gantt_.rows[row], top + row_height_ * (static_cast<double>(row) + 0.5));
    }
    const double height = draw_rejected(bottom_ + 46) + 12;
    return fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1c2329">
<desc>Gantt chart of {2}. {3}</desc>
<rect width="{0}" height="{1}" fill="#ffffff"/>
{4}</svg>
)",
        width, height, escape_xml(gantt_.title), escape_xml(gantt_.summary), body_);
  }

 private:
  [[nodiscard]] double x_at(double position) const { return left_ + position * (right - left_); }

  void draw_text(double x, double y, std::string_view text, std::string_view attributes = "") {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes,
                         escape_xml(text));
  }

  void draw_heading() {
    draw_text(margin, 34, abbreviate(gantt_.title, 56), R"(font-size="20" font-weight="bold")");
    draw_text(margin, 60, gantt_.summary, R"(font-size="14")");
    double x = right - 372;
    for (const BarKind* kind : bar_kinds) {
      body_ += fmt::format(
          "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"20\" height=\"{:.1f}\" fill=\"{}\"/>\n", x,
          28 - 10 * kind->height, 20 * kind->height, kind->fill);
      draw_text(x + 26, 32.5, kind->legend);
      x += 44 + text_width(kind->legend, 12);
    }
  }

  void draw_axis() {
    for (const Tick& tick : gantt_.axis.ticks(gantt_.axis.units.origin ? 9 : 12)) {
      const double x = x_at(tick.position);
      body_ +=
          fmt::format("<path d=\"M{:.1f} {}V{}\" stroke=\"#d5dade\"/>\n", x, top - 6, bottom_ + 6);
      const double half = text_width(tick.label, 12) / 2;
      draw_text(std::clamp(x, half, width - half), bottom_ + 21, tick.label,
                R"(text-anchor="middle" font-size="12" fill="#4d5760")");
    }
    draw_text(x_at(0.5), bottom_ + 42, gantt_.axis.title(), R"(text-anchor="middle")");
  }

  void draw_row(const GanttRow& row, double middle) {
    draw_text(left_ - 8, middle + 4.5, abbreviate(row.label, longest_line_label),
              R"(text-anchor="end")");
    // Jobs come last, so that nothing covers one of no duration.
    for (const bool jobs : {false, true}) {
      for (const Bar& bar : row.bars) {
        if (bar.is_job() == jobs) draw_bar(bar, middle);
      }
    }
  }

  void draw_bar(const Bar& bar, double middle) {
    const double x = x_at(gantt_.axis.position(bar.start));
    const double full = x_at(gantt_.axis.position(bar.end)) - x;
    // A hairline parts jobs that touch.
    const double length = bar.is_job() ? std::max(0.6, full - std::min(0.8, full / 6)) : full;
    const double height = row_height_ * bar.kind->height;
    body_ += fmt::format(
        R"(<rect class="{}" x="{:.2f}" y="{:.1f}" width="{:.2f}" height="{:.1f}" fill="{}"><title>{}</title></rect>)"
        "\n",
        bar.kind->name, x, middle - height / 2, length, height, bar.kind->fill,
        bar.details_markup());
    if (bar.is_job()) draw_label(bar, x + length / 2, middle, length, height);
  }

  /// Along the bar if it fits, else across it, else not at all.
  void draw_label(const Bar& bar, double x, double y, double length, double height) {
    const double size = text_width(bar.label, 12) + 8 <= length ? 12 : 10;
    const bool along = text_width(bar.label, size) <= length;
    if (!along && (length < size || text_width(bar.label, size) > height + 2)) return;
    const std::string turn =
        along ? "" : fmt::format(R"x( transform="rotate(-90 {:.1f} {:.1f})")x", x, y);
    draw_text(
        x, y + 0.35 * size, bar.label,
        fmt::format(R"(text-anchor="middle" font-size="{}" fill="{}" pointer-events="none"{})",
                    size, bar.kind->ink, turn));
  }

  /// Lists them from `y` down, and returns where the list ends.
  double draw_rejected(double y) {
    const std::vector<Row>& jobs = gantt_.rejected.rows;
    if (jobs.empty()) return y;
    constexpr int most_lines = 12;
    std::string line = "Rejected:";
    int lines = 1;
    for (std::size_t index = 0; index < jobs.size(); ++index) {
      const std::string id = abbreviate(jobs[index][0].text, 40);
      if (text_width(line + id, 12) > width - 2 * margin) {
        draw_text(margin, y += 18, line, R"(font-size="12")");
        line.clear();
        if (++lines > most_lines) {
          line = fmt::format("and {} more", jobs.size() - index);
          break;
        }
      }
      line += ' ' + id + (index + 1 < jobs.size() ? "," : "");
    }
    draw_text(margin, y += 18, line, R"(font-size="12")");
    return y;
  }

  const Gantt& gantt_;
  double row_height_;
  double bottom_;
  double left_ = 44;
  std::string body_;
};

}  // namespace

std::string gantt_svg(const Gantt& gantt) { return SvgChart(gantt).draw(); }

}  // namespace hopt::report
