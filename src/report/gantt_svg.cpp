#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/gantt.hpp"

namespace hopt::report {
namespace {

constexpr double width = 1200;
constexpr double margin = 20;
constexpr double right = width - 36;
constexpr std::size_t longest_line_label = 24;

/// Fonts differ between viewers, so this errs on the wide side.
double text_width(std::string_view text, double font_size) {
  return 0.6 * font_size * static_cast<double>(count_characters(text));
}

bool is_within(const Bar& bar, const TimeAxis& axis) {
  if (bar.start == bar.end) return bar.start >= axis.begin && bar.end <= axis.end;
  return bar.end > axis.begin && bar.start < axis.end;
}

class SvgChart {
 public:
  explicit SvgChart(const Gantt& gantt)
      : gantt_(gantt), row_height_(gantt.rows.size() <= 30 ? 46 : 20) {
    for (const GanttRow& row : gantt.rows) {
      left_ =
          std::max(left_, margin + 8 + text_width(abbreviate(row.label, longest_line_label), 13));
    }
  }

  std::string draw() && {
    draw_heading();
    const TimeAxis& axis = gantt_.axis;
    double y = draw_panel({axis.units, axis.begin, gantt_.tail_begin}, 84);
    if (gantt_.tail_begin < axis.end) {
      draw_text(margin, y + 14, "The lines that work on beyond that, at a scale of their own:");
      y = draw_panel({axis.units, gantt_.tail_begin, axis.end}, y + 32);
    }
    for (const std::string& note : gantt_.notes) draw_text(margin, y += 18, note);
    const double height = draw_rejected(y) + 12;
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
    const std::vector<const BarKind*> legend = gantt_.legend();
    const auto entry_width = [](const BarKind* kind) { return 44 + text_width(kind->legend, 12); };
    double x = width - margin;
    for (const BarKind* kind : legend) x -= entry_width(kind);
    const auto longest_title = static_cast<std::size_t>((x - 2 * margin) / text_width("x", 21));
    draw_text(margin, 34, abbreviate(gantt_.title, longest_title),
              R"(font-size="20" font-weight="bold")");
    const double fitting_size = (width - 2 * margin) / text_width(gantt_.summary, 1);
    draw_text(margin, 60, gantt_.summary,
              fmt::format(R"(font-size="{:.3g}")", std::min(14.0, fitting_size)));
    for (const BarKind* kind : legend) {
      body_ += fmt::format(
          "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"20\" height=\"{:.1f}\" fill=\"{}\"/>\n", x,
          28 - 10 * kind->height, 20 * kind->height, kind->fill);
      draw_text(x + 26, 32.5, kind->legend);
      x += entry_width(kind);
    }
  }

  /// Draws a stretch of time from `top` down, and returns where it ends.
  double draw_panel(const TimeAxis& axis, double top) {
    const bool is_first = axis.begin == gantt_.axis.begin;
    const auto works_on = [&](const Bar& bar) { return bar.is_job() && bar.end > axis.begin; };
    std::vector<const GanttRow*> rows;
    for (const GanttRow& row : gantt_.rows) {
      if (is_first || std::ranges::any_of(row.bars, works_on)) rows.push_back(&row);
    }
    const double bottom = top + row_height_ * static_cast<double>(rows.size());
    draw_axis(axis, top, bottom);
    for (std::size_t index = 0; index < rows.size(); ++index) {
      draw_row(*rows[index], axis, top + row_height_ * (static_cast<double>(index) + 0.5));
    }
    return bottom + 46;
  }

  void draw_axis(const TimeAxis& axis, double top, double bottom) {
    for (const Tick& tick : axis.ticks_within((right - left_) / text_width("0", 12))) {
      const double x = x_at(tick.position);
      body_ +=
          fmt::format("<path d=\"M{:.1f} {}V{}\" stroke=\"#d5dade\"/>\n", x, top - 4, bottom + 6);
      const double half = text_width(tick.label, 12) / 2;
      if (x < half || x > width - half) continue;  // The image's edge would cut the label.
      draw_text(x, bottom + 21, tick.label,
                R"(text-anchor="middle" font-size="12" fill="#4d5760")");
    }
    draw_text(x_at(0.5), bottom + 40, axis.title(), R"(text-anchor="middle")");
  }

  void draw_row(const GanttRow& row, const TimeAxis& axis, double middle) {
    draw_text(left_ - 8, middle + 4.5, abbreviate(row.label, longest_line_label),
              R"(text-anchor="end")");
    // Jobs come last, so that nothing covers one of no duration.
    for (const bool jobs : {false, true}) {
      for (const Bar& bar : row.bars) {
        if (bar.is_job() == jobs && is_within(bar, axis)) draw_bar(bar, axis, middle);
      }
    }
  }

  void draw_bar(const Bar& bar, const TimeAxis& axis, double middle) {
    const double x = x_at(axis.position(std::max(bar.start, axis.begin)));
    const double full = x_at(axis.position(std::min(bar.end, axis.end))) - x;
    // A hairline parts jobs that touch.
    const double length =
        bar.is_job() ? std::max(full == 0 ? 2 : 0.6, full - std::min(0.8, full / 6)) : full;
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
    const bool along = text_width(bar.label, 10) + 4 <= length;
    const double size = !along ? 9 : text_width(bar.label, 12) + 8 <= length ? 12 : 10;
    if (!along && (length < size + 1 || text_width(bar.label, size) + 2 > height)) return;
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
          line = fmt::format("and {} more", gantt_.rejected_count - index);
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
  double left_ = 44;
  std::string body_;
};

}  // namespace

std::string gantt_svg(const Gantt& gantt) { return SvgChart(gantt).draw(); }

}  // namespace hopt::report
