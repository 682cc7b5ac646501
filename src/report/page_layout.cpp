#include "report/page_layout.hpp"

#include <algorithm>

#include "report/escape.hpp"
#include "report/table_parts.hpp"

namespace hopt::report {
namespace {

constexpr std::size_t narrowest_text = 14;
constexpr std::size_t narrowest_heading = 10;

/// Sets the widths, with headings and texts no wider than this. Says whether they fit the page.
bool fits(PageLayout& layout, std::size_t widest_heading, std::size_t widest_text = page_width) {
  layout.widths.clear();
  for (const TableColumn& column : layout.table.columns) {
    std::size_t width = 1;
    for (const Row& row : layout.table.rows) {
      width = std::max(width, count_characters(row[layout.widths.size()].text));
    }
    if (column.text) width = std::min(width, widest_text);
    for (const std::string& line : wrapped(column.name, std::max(width, widest_heading))) {
      width = std::max(width, count_characters(line));
    }
    layout.widths.push_back(width);
  }
  return layout.width(0, layout.widths.size()) <= page_width;
}

PageLayout narrowed(const Table& whole) {
  PageLayout layout{whole};
  Table& table = layout.table;
  layout.subheadings.resize(table.rows.size());
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto links = [&](const Row& row) { return !row[column].link.empty(); };
    if (std::ranges::any_of(table.rows, links)) drop_column(table, column);
  }
  if (fits(layout, page_width) || fits(layout, narrowest_heading)) return layout;

  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    if (table.rows.size() == 1 || table.columns.size() == 1) break;
    const std::string first = table.rows[0][column].text;
    const auto is_same = [&](const Row& row) { return row[column].text == first; };
    if (!table.columns[column].text || first.empty() || !std::ranges::all_of(table.rows, is_same))
      continue;
    table.notes.insert(table.notes.begin(), table.columns[column].name + ": " + first + '.');
    table.grouped = table.grouped && column > 0;
    drop_column(table, column);
  }
  if (fits(layout, narrowest_heading)) return layout;

  while (table.columns.size() > 1 && table.columns[0].key) {
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      std::string& subheading = layout.subheadings[row];
      subheading += (subheading.empty() ? "" : ", ") + table.rows[row][0].text;
    }
    table.grouped = false;
    drop_column(table, 0);
  }
  for (std::size_t text = page_width; text >= narrowest_text; text -= text > 30 ? 8 : 2) {
    if (fits(layout, narrowest_heading, text)) break;
  }
  return layout;
}

}  // namespace

std::vector<PageLayout> lay_out(const Table& table) {
  constexpr std::size_t widest_whole = page_width * 6 / 5;
  PageLayout layout = narrowed(table);
  const std::vector<HeadingSpan> spans = heading_spans(table);
  const std::size_t columns = table.columns.size();
  const std::size_t leading = spans.empty() ? columns : spans[0].size;
  if (layout.width(0, layout.widths.size()) <= widest_whole || columns - leading < 2)
    return {layout};
  const std::size_t cut =
      spans.size() > 2 ? spans[(spans.size() + 1) / 2].first : (leading + columns) / 2;
  Table left = table;
  Table right = table;
  for (auto column = columns - 1; column >= leading; --column)
    drop_column(column < cut ? right : left, column);
  right.name += '-' + std::to_string(cut);
  if (!right.title.ends_with(" (continued)")) right.title += " (continued)";
  std::vector<PageLayout> parts = lay_out(left);
  std::ranges::move(lay_out(right), std::back_inserter(parts));
  return parts;
}

}  // namespace hopt::report
