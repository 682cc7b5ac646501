// A table in LaTeX. Its file must work in any document that loads booktabs, so what needs another
// package is chosen when LaTeX runs.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/page_layout.hpp"
#include "report/table_parts.hpp"

namespace hopt::report {
namespace {

/// With space between groups and the notes, this many fill a page of the standard classes.
constexpr std::size_t lines_per_float = 32;

// One mark hangs into the space between columns, and keeps the digits aligned.
constexpr Spelling latex{escape_latex,     "--", "$-$", "\\textbf{{{}}}", "$^{{{}}}$\\kern-4pt",
                         &MarkStyle::latex};

constexpr const char* small_type = "\\footnotesize\\setlength{\\tabcolsep}{4pt}";

/// `shape` says which line stands level with the rest of the row, and to which side all keep.
std::string stacked(const std::string& text, std::size_t width, const char* shape) {
  const std::vector<std::string> lines = wrapped(text, width);
  if (lines.size() == 1) return escape_latex(text);
  std::string body;
  for (const std::string& line : lines) body += (body.empty() ? "" : "\\\\") + escape_latex(line);
  return fmt::format("\\begin{{tabular}}{}{}\\end{{tabular}}", shape, body);
}

std::string alignment_of(const Table& table) {
  std::string alignment;
  for (const TableColumn& column : table.columns) alignment += column.text ? 'l' : 'r';
  return alignment;
}

std::string header_of(const PageLayout& layout) {
  const Table& table = layout.table;
  std::string names;
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const TableColumn& column = table.columns[index];
    names += (index == 0 ? "" : " & ") + stacked(column.name, layout.widths[index],
                                                 column.text ? "[b]{@{}l@{}}" : "[b]{@{}r@{}}");
  }
  std::string groups;
  std::string rules;
  for (const HeadingSpan& span : heading_spans(table)) {
    constexpr std::size_t narrowest_group = 10;
    const std::size_t width = std::max(layout.width(span.first, span.size), narrowest_group);
    groups += fmt::format("{}\\multicolumn{{{}}}{{c}}{{{}}}", span.first == 0 ? "" : " & ",
                          span.size, stacked(span.name, width, "[b]{@{}c@{}}"));
    if (span.name.empty()) continue;
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", span.first + 1, span.first + span.size);
  }
  if (!groups.empty()) groups += " \\\\\n" + rules + '\n';
  return fmt::format("\\toprule\n{}{} \\\\\n\\midrule\n", groups, names);
}

std::string line_of(const PageLayout& layout, const Row& row) {
  const Table& table = layout.table;
  std::string text;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    if (column > 0) text += " & ";
    // In braces, a name that begins with a bracket is no argument of the rule above it.
    const std::string cell = count_characters(row[column].text) > layout.widths[column]
                                 ? stacked(row[column].text, layout.widths[column], "[t]{@{}l@{}}")
                                 : spell(latex, table.columns[column], row[column]);
    text += column == 0 && cell.starts_with('(') ? '{' + cell + '}' : cell;
  }
  return text + " \\\\\n";
}

/// The rows of each float. A subheading comes again at the top of the next.
std::vector<std::string> pages_of(const PageLayout& layout) {
  const Table& table = layout.table;
  std::vector<std::string> pages;
  std::size_t lines = 0;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const std::string& subheading = layout.subheadings[row];
    const bool starts_block = row == 0 || subheading != layout.subheadings[row - 1];
    if (row == 0 || lines >= lines_per_float) {
      pages.emplace_back();
      lines = 0;
    }
    if (row > 0 && (starts_block || starts_group(table, row))) pages.back() += "\\addlinespace\n";
    if (!subheading.empty() && (starts_block || lines == 0)) {
      const std::string text =
          fmt::format("\\multicolumn{{{}}}{{l}}{{\\itshape {}}} \\\\*\n", table.columns.size(),
                      escape_latex(abbreviate(subheading, page_width)));
      pages.back() += starts_block ? text : "\\hoptagain{" + text + "}";
      ++lines;
    }
    pages.back() += line_of(layout, table.rows[row]);
    std::size_t height = 1;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      if (!table.columns[column].text) continue;
      height =
          std::max(height, wrapped(table.rows[row][column].text, layout.widths[column]).size());
    }
    lines += height;
  }
  return pages;
}

std::string notes_text(const Table& table) {
  std::string text;
  for (const std::string& note : notes_of(table)) text += escape_latex(note) + '\n';
  return text;
}

std::string caption_of(const Table& table) {
  return fmt::format("\\caption{{{}}}\\label{{tab:{}}}", escape_latex(table.title), table.name);
}

std::string open_float(const Table& table, const std::string& caption, const std::string& header) {
  return fmt::format(
      "\\begin{{table}}[htbp]\n\\centering\n{}\n\\smallskip{}\n"
      "\\begin{{lrbox}}{{0}}\\begin{{tabular}}{{{}}}\n{}",
      caption, small_type, alignment_of(table), header);
}

std::string close_float(const std::string& notes) {
  return "\\bottomrule\n\\end{tabular}\\end{lrbox}\n"
         "\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth"
         "\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi\n"
         "\\makebox[\\linewidth]{\\usebox0}\\par\\smallskip\\raggedright\n" +
         notes + "\\end{table}\n";
}

/// The longest cell of each column: a row about as wide as the table.
Row widest_row(const Table& table) {
  Row widest = table.rows.front();
  for (const Row& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column].text.size() > widest[column].text.size()) widest[column] = row[column];
    }
  }
  return widest;
}

/// A longtable in the larger of two sizes that fits. Unlike a float it cannot be scaled, and it
/// needs pages of one column; otherwise the rows go into one float for each page.
std::string long_table(const PageLayout& layout, const std::vector<std::string>& pages) {
  const Table& table = layout.table;
  const std::string continued = escape_latex(table.title) + " (continued)";
  return fmt::format(
      R"(% With longtable, it flows on from page to page.
\par\begingroup
\def\hopthead{{{header}}}
\def\hoptnotes{{{notes}}}
\def\hoptmeasure{{\sbox0{{\begin{{tabular}}{{{alignment}}}\hopthead
{widest}\end{{tabular}}}}}}
\def\hoptbegin{{{first_float}}}
\def\hoptbreak{{\hoptend\clearpage
{next_float}}}
\def\hoptend{{{close_float}}}
\def\hoptagain#1{{#1}}
\def\hoptlong{{%
\def\hoptbegin{{\setlength{{\LTleft}}{{0pt plus 1fill minus 1fill}}\setlength{{\LTright}}{{\LTleft}}%
\begin{{longtable}}{{{alignment}}}
{caption}\\\hopthead\endfirsthead
\multicolumn{{{columns}}}{{c}}{{{continued}}}\\\hopthead\endhead
\bottomrule\endfoot}}%
\def\hoptbreak{{}}\def\hoptagain##1{{}}%
\def\hoptend{{\end{{longtable}}{{\noindent\raggedright\hoptnotes\par}}}}}}
{small_type}\hoptmeasure
\ifdim\wd0>\linewidth\scriptsize\setlength{{\tabcolsep}}{{3pt}}\hoptmeasure\fi
\ifdefined\resizebox\ifdim\wd0>\linewidth\let\hoptlong\relax\fi\fi
\ifdim\columnwidth<\textwidth\let\hoptlong\relax\fi
\ifdefined\longtable\hoptlong\fi
\hoptbegin
{body}\hoptend
\endgroup
)",
      fmt::arg("header", header_of(layout)), fmt::arg("notes", notes_text(table)),
      fmt::arg("alignment", alignment_of(table)), fmt::arg("columns", table.columns.size()),
      fmt::arg("widest", line_of(layout, widest_row(table))), fmt::arg("small_type", small_type),
      fmt::arg("caption", caption_of(table)), fmt::arg("continued", continued),
      fmt::arg("first_float", open_float(table, caption_of(table), "\\hopthead")),
      fmt::arg("next_float", open_float(table, continued + "\\par", "\\hopthead")),
      fmt::arg("close_float", close_float("\\hoptnotes")),
      fmt::arg("body", fmt::format("{}", fmt::join(pages, "\\hoptbreak\n"))));
}

}  // namespace

std::string to_latex(const Table& whole) {
  std::string text =
      "% Needs \\usepackage{booktabs}; with graphicx, a wide table shrinks to fit.\n";
  for (const PageLayout& layout : lay_out(whole)) {
    const Table& table = layout.table;
    const std::vector<std::string> pages = pages_of(layout);
    text += pages.size() > 1 ? long_table(layout, pages)
                             : open_float(table, caption_of(table), header_of(layout)) +
                                   pages.at(0) + close_float(notes_text(table));
  }
  return text;
}

}  // namespace hopt::report
