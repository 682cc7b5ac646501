#include "report/table_parts.hpp"

#include <fmt/format.h>

namespace hopt::report {

std::string spell(const Spelling& spelling, const TableColumn& column, const TableCell& cell) {
  std::string text = cell.text.empty() ? spelling.no_value : spelling.escape(cell.text);
  if (cell.shown) text = *cell.shown;
  if (!column.text && cell.text.starts_with('-')) text.replace(0, 1, spelling.minus);
  if (cell.bold) text = fmt::format(fmt::runtime(spelling.bold), text);
  const std::string symbols = symbols_of(cell.marks, spelling.symbol);
  return symbols.empty() ? text : text + fmt::format(fmt::runtime(spelling.marks), symbols);
}

std::vector<std::string> notes_of(const Table& table) {
  Marks marks;
  for (const Row& row : table.rows) {
    for (const TableCell& cell : row) marks |= cell.marks;
  }
  std::vector<std::string> notes;
  for (const MarkStyle& style : mark_styles) {
    if (marks.has(style.mark)) notes.push_back(fmt::format("{} {}", style.symbol, style.note));
  }
  notes.insert(notes.end(), table.notes.begin(), table.notes.end());
  return notes;
}

std::vector<HeadingSpan> heading_spans(const Table& table) {
  std::vector<HeadingSpan> spans;
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const std::string& group = table.columns[index].group;
    if (spans.empty() || spans.back().name != group) spans.push_back({group, index});
    ++spans.back().size;
  }
  if (spans.size() == 1 && spans.front().name.empty()) spans.clear();
  return spans;
}

bool starts_group(const Table& table, std::size_t row) {
  return table.grouped && row > 0 && table.rows[row][0].text != table.rows[row - 1][0].text;
}

}  // namespace hopt::report
