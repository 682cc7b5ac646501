#include <fmt/format.h>

#include <algorithm>

#include "io/csv.hpp"
#include "report/escape.hpp"
#include "report/table.hpp"

namespace hopt::report {
namespace {

/// How one format spells the parts of a cell.
struct Spelling {
  std::string (*escape)(std::string_view);
  const char* no_value;
  const char* minus;
  const char* open_bold;
  const char* close_bold;
  const char* dagger;
};

constexpr Spelling markdown{escape_markdown, "–", "-", "**", "**", "†"};
constexpr Spelling latex{escape_latex, "--", "$-$", "\\textbf{", "}", "\\rlap{$^\\dagger$}"};
constexpr Spelling html{escape_xml, "–", "-", "<b>", "</b>", "<sup>†</sup>"};

std::string spell(const Spelling& spelling, const TableColumn& column, const TableCell& cell) {
  std::string text = cell.text.empty() ? spelling.no_value : spelling.escape(cell.text);
  if (!column.text && cell.text.starts_with('-')) text.replace(0, 1, spelling.minus);
  if (cell.bold) text = spelling.open_bold + text + spelling.close_bold;
  return cell.partial ? text + spelling.dagger : text;
}

std::vector<std::string> notes_of(const Table& table) {
  std::vector<std::string> notes = table.notes;
  const auto is_partial = [](const Row& row) {
    return std::ranges::any_of(row, &TableCell::partial);
  };
  if (std::ranges::any_of(table.rows, is_partial)) {
    notes.insert(notes.begin(), "† Some runs failed or are missing; the figure is of the others.");
  }
  return notes;
}

std::string full_name(const TableColumn& column) {
  return column.group.empty() ? column.name : column.group + ": " + column.name;
}

struct HeadingSpan {
  std::string name{};
  std::size_t first = 0;
  std::size_t size = 0;
};

/// The upper row of the header; empty if no column has a group.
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

std::string latex_header(const Table& table) {
  std::string alignment;
  std::string names;
  for (const TableColumn& column : table.columns) {
    alignment += column.text ? 'l' : 'r';
    names += (names.empty() ? "" : " & ") + escape_latex(column.name);
  }
  std::string groups;
  std::string rules;
  for (const HeadingSpan& span : heading_spans(table)) {
    groups += fmt::format("{}\\multicolumn{{{}}}{{c}}{{{}}}", span.first == 0 ? "" : " & ",
                          span.size, escape_latex(span.name));
    if (span.name.empty()) continue;
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", span.first + 1, span.first + span.size);
  }
  if (!groups.empty()) groups += " \\\\\n" + rules + '\n';
  return fmt::format("\\begin{{tabular}}{{{}}}\n\\toprule\n{}{} \\\\\n\\midrule\n", alignment,
                     groups, names);
}

std::string latex_rows(const Table& table, std::size_t first, std::size_t last) {
  std::string text;
  for (std::size_t row = first; row < last; ++row) {
    if (row > first && starts_group(table, row)) text += "\\addlinespace\n";
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (column > 0) text += " & ";
      // In braces, a name that begins with a bracket is no argument of the rule above it.
      const std::string cell = spell(latex, table.columns[column], table.rows[row][column]);
      text += column == 0 && cell.starts_with('(') ? '{' + cell + '}' : cell;
    }
    text += " \\\\\n";
  }
  return text;
}

std::string latex_float(const Table& table, std::size_t first, std::size_t last) {
  std::string text = "\\begin{table}[htbp]\n\\centering\n";
  const std::string title = escape_latex(table.title);
  text += first == 0 ? fmt::format("\\caption{{{}}}\n\\label{{tab:{}}}\n", title, table.name)
                     : fmt::format("{} (continued)\\par\\smallskip\n", title);
  text += "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{4pt}\n\\sbox0{" + latex_header(table) +
          latex_rows(table, first, last) + "\\bottomrule\n\\end{tabular}}\n" +
          "\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth"
          "\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n"
          "\\makebox[\\linewidth]{\\usebox0}\\par\\smallskip\\raggedright\n";
  for (const std::string& note : notes_of(table)) text += escape_latex(note) + '\n';
  return text + "\\end{table}\n";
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
      lines[row + 2].push_back(spell(markdown, column, table.rows[row][index]));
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
  std::vector<std::string> cells;
  cells.reserve(table.columns.size());
  for (const TableColumn& column : table.columns) cells.push_back(csv_text(full_name(column)));
  std::string text = csv_line(cells);
  for (const Row& row : table.rows) {
    for (std::size_t index = 0; index < row.size(); ++index) {
      cells[index] = table.columns[index].text ? csv_text(row[index].text) : row[index].text;
    }
    text += csv_line(cells);
  }
  return text;
}

std::string to_latex(const Table& table) {
  constexpr std::size_t rows_per_page = 36;
  std::string text =
      "% Needs \\usepackage{booktabs}; with graphicx, a wide table shrinks to fit.\n";
  for (std::size_t first = 0; first == 0 || first < table.rows.size(); first += rows_per_page) {
    if (first > 0) text += "\\clearpage\n";
    text += latex_float(table, first, std::min(first + rows_per_page, table.rows.size()));
  }
  return text;
}

std::string to_html(const Table& table) {
  std::string text = R"(<div class="scroll" tabindex="0"><table><thead>)" + html_header(table) +
                     "</thead><tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += starts_group(table, row) ? R"(<tr class="first">)" : "<tr>";
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
      const TableColumn& column = table.columns[index];
      text += (column.text ? R"(<td class="text">)" : "<td>") +
              spell(html, column, table.rows[row][index]) + "</td>";
    }
    text += "</tr>\n";
  }
  text += "</tbody></table></div>\n<p class=\"notes\">";
  for (const std::string& note : notes_of(table)) text += escape_xml(note) + '\n';
  return text + "</p>\n";
}

}  // namespace hopt::report
