// A table in LaTeX. Its file must work in any document that loads booktabs, so what needs another
// package is chosen when LaTeX runs.
#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/table_parts.hpp"

namespace hopt::report {
namespace {

/// With space between groups and the notes, this many fill a page of the standard classes.
constexpr std::size_t rows_per_float = 32;

// One mark hangs into the space between columns, and keeps the digits aligned.
constexpr Spelling latex{escape_latex,     "--", "$-$", "\\textbf{{{}}}", "$^{{{}}}$\\kern-4pt",
                         &MarkStyle::latex};

constexpr const char* small_type = "\\footnotesize\\setlength{\\tabcolsep}{4pt}";

void drop_links(Table& table) {
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto links = [&](const Row& row) { return !row[column].link.empty(); };
    if (std::ranges::any_of(table.rows, links)) drop_column(table, column);
  }
}

std::string alignment_of(const Table& table) {
  std::string alignment;
  for (const TableColumn& column : table.columns) alignment += column.text ? 'l' : 'r';
  return alignment;
}

std::string header_of(const Table& table) {
  std::string names;
  for (const TableColumn& column : table.columns) {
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
  return fmt::format("\\toprule\n{}{} \\\\\n\\midrule\n", groups, names);
}

std::string line_of(const Table& table, const Row& row) {
  std::string text;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    if (column > 0) text += " & ";
    // In braces, a name that begins with a bracket is no argument of the rule above it.
    const std::string cell = spell(latex, table.columns[column], row[column]);
    text += column == 0 && cell.starts_with('(') ? '{' + cell + '}' : cell;
  }
  return text + " \\\\\n";
}

std::string body_of(const Table& table) {
  std::string text;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    if (row > 0 && row % rows_per_float == 0) text += "\\hoptbreak\n";
    if (starts_group(table, row)) text += "\\addlinespace\n";
    text += line_of(table, table.rows[row]);
  }
  return text;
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

/// A longtable in the largest of three sizes that fits. Unlike a float it cannot be scaled, and it
/// needs pages of one column; otherwise the rows go into one float for each page.
std::string long_table(const Table& table) {
  const std::string continued = escape_latex(table.title) + " (continued)";
  return fmt::format(
      R"(\par\begingroup
\def\hopthead{{{header}}}
\def\hoptnotes{{{notes}}}
\def\hoptmeasure{{\sbox0{{\begin{{tabular}}{{{alignment}}}\hopthead
{widest}\end{{tabular}}}}}}
\def\hoptbegin{{{first_float}}}
\def\hoptbreak{{\hoptend\clearpage
{next_float}}}
\def\hoptend{{{close_float}}}
\def\hoptlong{{%
\def\hoptbegin{{\setlength{{\LTleft}}{{0pt plus 1fill minus 1fill}}\setlength{{\LTright}}{{\LTleft}}%
\begin{{longtable}}{{{alignment}}}
{caption}\\\hopthead\endfirsthead
\multicolumn{{{columns}}}{{c}}{{{continued}}}\\\hopthead\endhead
\bottomrule\endfoot}}%
\def\hoptbreak{{}}%
\def\hoptend{{\end{{longtable}}{{\noindent\raggedright\hoptnotes\par}}}}}}
{small_type}\hoptmeasure
\ifdim\wd0>\linewidth\scriptsize\setlength{{\tabcolsep}}{{3pt}}\hoptmeasure\fi
\ifdim\wd0>\linewidth\tiny\hoptmeasure\fi
\ifdefined\resizebox\ifdim\wd0>\linewidth\let\hoptlong\relax\fi\fi
\ifdim\columnwidth<\textwidth\let\hoptlong\relax\fi
\ifdefined\longtable\hoptlong\fi
\hoptbegin
{body}\hoptend
\endgroup
)",
      fmt::arg("header", header_of(table)), fmt::arg("notes", notes_text(table)),
      fmt::arg("alignment", alignment_of(table)), fmt::arg("columns", table.columns.size()),
      fmt::arg("widest", line_of(table, widest_row(table))), fmt::arg("small_type", small_type),
      fmt::arg("caption", caption_of(table)), fmt::arg("continued", continued),
      fmt::arg("first_float", open_float(table, caption_of(table), "\\hopthead")),
      fmt::arg("next_float", open_float(table, continued + "\\par", "\\hopthead")),
      fmt::arg("close_float", close_float("\\hoptnotes")), fmt::arg("body", body_of(table)));
}

}  // namespace

std::string to_latex(Table table) {
  drop_links(table);
  const std::string needs =
      "% Needs \\usepackage{booktabs}; with graphicx, a wide table shrinks to fit.\n";
  if (table.rows.size() > rows_per_float) {
    return needs + "% With longtable, it flows on from page to page.\n" + long_table(table);
  }
  return needs + open_float(table, caption_of(table), header_of(table)) + body_of(table) +
         close_float(notes_text(table));
}

}  // namespace hopt::report
