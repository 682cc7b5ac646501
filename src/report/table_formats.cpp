#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/csv.hpp"
#include "report/escape.hpp"
#include "report/table_parts.hpp"

namespace hopt::report {
namespace {

constexpr Spelling markdown{escape_markdown, "–", "-", "**{}**", "{}"};
constexpr Spelling html{escape_xml, "–", "-", "<b>{}</b>", "<sup>{}</sup>"};

std::string full_name(const TableColumn& column) {
  return column.group.empty() ? column.name : column.group + ": " + column.name;
}

/// Such as "over budget (Cost: Best; Cost: Mean)".
std::string marks_in_words(const Table& table, const Row& row) {
  Marks marks;
  for (const TableCell& cell : row) marks |= cell.marks;
  std::vector<std::string> found;
  for (const MarkStyle& style : mark_styles) {
    if (!marks.has(style.mark)) continue;
    std::vector<std::string> columns;
    for (std::size_t index = 0; index < row.size(); ++index) {
      if (row[index].marks.has(style.mark)) columns.push_back(full_name(table.columns[index]));
    }
    found.push_back(fmt::format("{} ({})", style.words, fmt::join(columns, "; ")));
  }
  return fmt::format("{}", fmt::join(found, ", "));
}

std::string markdown_cell(const TableColumn& column, const TableCell& cell) {
  const std::string text = spell(markdown, column, cell);
  return cell.link.empty() ? text : fmt::format("[{}]({})", text, escape_url(cell.link));
}

std::string html_cell(const TableColumn& column, const TableCell& cell,
                      const std::filesystem::path& folder) {
  std::string text = spell(html, column, cell);
  if (!cell.link.empty()) {
    text = fmt::format(R"(<a href="{}">{}</a>)",
                       escape_url((folder / cell.link).lexically_normal().string()), text);
  }
  return (column.text ? R"(<td class="text">)" : "<td>") + text + "</td>";
}

std::string markdown_row(const std::vector<std::string>& cells, const Table& table,
                         const std::vector<std::size_t>& widths) {
  std::string line = "|";
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const std::string padding(widths[index] - count_characters(cells[index]), ' ');
    line +=
        ' ' + (table.columns[index].text ? cells[index] + padding : padding + cells[index]) + " |";
  }
  return line + '\n';
}

std::string html_header(const Table& table) {
  std::string text;
  for (const HeadingSpan& span : heading_spans(table)) {
    text += fmt::format(R"(<th colspan="{}"{}>{}</th>)", span.size,
                        span.name.empty() ? "" : R"( class="group")", escape_xml(span.name));
  }
  text = text.empty() ? "<tr>" : "<tr>" + text + "</tr>\n<tr>";
  for (const TableColumn& column : table.columns) {
    text += fmt::format(R"(<th scope="col"{}>{}</th>)", column.text ? R"( class="text")" : "",
                        escape_xml(column.name));
  }
  return text + "</tr>";
}

}  // namespace

std::string to_markdown(const Table& table) {
  std::vector<std::vector<std::string>> lines(table.rows.size() + 2);
  std::vector<std::size_t> widths;
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const TableColumn& column = table.columns[index];
    lines[0].push_back(escape_markdown(full_name(column)));
    std::size_t width = std::max<std::size_t>(3, count_characters(lines[0].back()));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      lines[row + 2].push_back(markdown_cell(column, table.rows[row][index]));
      width = std::max(width, count_characters(lines[row + 2].back()));
    }
    lines[1].push_back(std::string(width - 1, '-') + (column.text ? '-' : ':'));
    widths.push_back(width);
  }
  std::string text = "# " + escape_markdown(table.title) + "\n\n";
  for (const auto& line : lines) text += markdown_row(line, table, widths);
  for (const std::string& note : notes_of(table)) text += '\n' + escape_markdown(note) + '\n';
  return text;
}

std::string to_csv(const Table& table) {
  const bool marked = std::ranges::any_of(
      table.rows, [&](const Row& row) { return !marks_in_words(table, row).empty(); });
  std::vector<std::string> cells;
  cells.reserve(table.columns.size() + 1);
  for (const TableColumn& column : table.columns) cells.push_back(csv_text(full_name(column)));
  if (marked) cells.emplace_back("Marks");
  std::string text = csv_line(cells);
  for (const Row& row : table.rows) {
    for (std::size_t index = 0; index < row.size(); ++index) {
      cells[index] = table.columns[index].text ? csv_text(row[index].text) : row[index].text;
    }
    if (marked) cells.back() = csv_text(marks_in_words(table, row));
    text += csv_line(cells);
  }
  return text;
}

std::string to_html(const Table& table, const std::filesystem::path& folder) {
  std::string text = R"(<div class="scroll" tabindex="0"><table><thead>)" + html_header(table) +
                     "</thead><tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += starts_group(table, row) ? R"(<tr class="first">)" : "<tr>";
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
      text += html_cell(table.columns[index], table.rows[row][index], folder);
    }
    text += "</tr>\n";
  }
  text += "</tbody></table></div>\n<p class=\"notes\">";
  for (const std::string& note : notes_of(table)) text += escape_xml(note) + '\n';
  return text + "</p>\n";
}

}  // namespace hopt::report
