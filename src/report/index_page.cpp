#include "report/index_page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/html_page.hpp"
#include "report/index_script.hpp"

namespace hopt::report {
namespace {

constexpr std::string_view style = R"(
body { max-width: 78rem; margin: auto }
nav a { margin-right: 1rem; white-space: nowrap; display: inline-block }
.files { font-size: .8rem; font-weight: 400; margin-left: .6rem; white-space: nowrap }
.files a { margin-right: .3rem }
.warning { background: #fff4e0; border-left: 4px solid #e69f00; padding: .4rem .8rem; margin: .5rem 0 }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr));
           gap: 0 2rem }
figure { margin: 0; break-inside: avoid }
img { width: 100% }
)";

std::string link_stem(const Chapter& chapter, const std::string& name) {
  return chapter.folder.empty() ? name : chapter.folder + "/" + name;
}

std::string heading(const std::string& title, const std::string& stem,
                    const std::vector<std::string>& extensions) {
  std::string links;
  for (const std::string& extension : extensions) {
    links += fmt::format(R"( <a href="{0}.{1}">{1}</a>)", stem, extension);
  }
  return fmt::format("<h3 id=\"{}\">{} <span class=\"files\">{}</span></h3>\n", stem,
                     escape_xml(title), links);
}

std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const unsigned char byte : svg) {
    const bool plain =
        byte >= ' ' && byte < 0x7F &&
        std::string_view("\"#%&<>").find(static_cast<char>(byte)) == std::string_view::npos;
    url += plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return url;
}

/// The script links each chart from its row of the table before it.
std::string charts_html(const std::vector<std::string>& charts) {
  std::string html;
  for (std::size_t row = 0; row < charts.size(); ++row) {
    if (charts[row].empty()) continue;
    html += fmt::format("<script type=\"application/json\" data-row=\"{}\">{}</script>\n", row,
                        charts[row]);
  }
  if (!html.empty()) html += "An instance's name opens the Gantt chart of its best schedule. ";
  if (std::ranges::count(charts, "") > 0) {
    html +=
        "A Gantt chart needs the results folder's copy of its instance, which <code>hopt "
        "run</code> makes, "
        "and room on the page, which <code>--instance</code> gives.";
  }
  return "<div class=\"charts notes\">" + html + "</div>\n";
}

std::string tables_html(const Chapter& chapter, const std::vector<Table>& tables,
                        const std::vector<std::string>& charts = {}) {
  std::string html;
  for (const Table& table : tables) {
    html += "<section>" +
            heading(table.title, link_stem(chapter, table.name), {"md", "csv", "tex"}) +
            to_html(table, chapter.folder) + "</section>\n";
    if (table.name == "instances") html += charts_html(charts);
  }
  return html;
}

std::string figure_html(const Chapter& chapter, const Figure& figure, const Drawings& drawings) {
  const std::string stem = link_stem(chapter, figure.name);
  const Drawing& drawing = drawings.at(&figure);
  if (drawing.svg.empty()) {
    return "<figure>" + heading(figure.title, stem, {"gp", "dat"}) +
           "<p class=\"notes\">Not drawn.</p></figure>\n";
  }
  std::vector<std::string> extensions{"svg", "pdf", "gp", "dat"};
  if (drawing.failure) std::erase(extensions, "pdf");
  return fmt::format("<figure>{}<img alt=\"{}\" src=\"{}\"></figure>\n",
                     heading(figure.title, stem, extensions), escape_xml(figure.caption),
                     data_url(drawing.svg));
}

std::string contents_html(const Chapter& chapter) {
  std::string html = "<nav>";
  const auto link = [&](const auto& item) {
    html += fmt::format("<a href=\"#{}\">{}</a>\n", link_stem(chapter, item.name), item.name);
  };
  for (const Table& table : chapter.main_tables) link(table);
  if (!chapter.figures.empty()) {
    html +=
        fmt::format("<a href=\"#{}\">figures</a>\n", link_stem(chapter, chapter.figures[0].name));
  }
  for (const Table& table : chapter.detail_tables) link(table);
  link(chapter.runs);
  return html + "</nav>\n";
}

std::string warnings_html(const std::vector<std::string>& warnings) {
  std::string html;
  for (const std::string& warning : warnings) {
    html += "<p class=\"warning\">" + escape_xml(warning) + "</p>\n";
  }
  return html;
}

std::string chapter_html(const Chapter& chapter, const Drawings& drawings,
                         const std::vector<std::string>& charts) {
  std::string html = fmt::format(
      "<h2 id=\"{}/\">{}</h2>\n<p{}>Runs: {}.", chapter.folder, escape_xml(chapter.title),
      chapter.tally.unfinished() > 0 ? R"( class="warning")" : "", chapter.tally.text());
  for (const std::string& condition : chapter.conditions) html += ' ' + escape_xml(condition);
  html += "</p>\n" + warnings_html(chapter.warnings) + contents_html(chapter) +
          tables_html(chapter, chapter.main_tables);
  html += "<div class=\"figures\">\n";
  for (const Figure& figure : chapter.figures) html += figure_html(chapter, figure, drawings);
  return html + "</div>\n" + tables_html(chapter, chapter.detail_tables, charts) + "<section>" +
         heading(chapter.runs.title, link_stem(chapter, chapter.runs.name), {}) +
         to_html(chapter.runs, chapter.folder) + "</section>\n";
}

}  // namespace

std::string index_page(const std::vector<Chapter>& chapters, const Drawings& drawings,
                       const std::vector<std::vector<std::string>>& charts,
                       const std::vector<std::string>& warnings) {
  std::string body =
      "<h1>hopt report <span class=\"files\"><a href=\"runs.csv\">runs.csv</a></span></h1>\n" +
      warnings_html(warnings);
  if (chapters.size() > 1) {
    body += "<nav>";
    for (const Chapter& chapter : chapters) {
      body += fmt::format("<a href=\"#{}/\">{}</a>\n", chapter.folder, escape_xml(chapter.title));
    }
    body += "</nav>\n";
  }
  for (std::size_t index = 0; index < chapters.size(); ++index)
    body += chapter_html(chapters[index], drawings, charts[index]);
  body += index_script::script;
  body += "<noscript><style>tr { display: table-row !important }</style></noscript>\n";
  return html_page(chapters.size() == 1 ? chapters[0].title + ": hopt report" : "hopt report",
                   std::string(style).append(index_script::style), body);
}

}  // namespace hopt::report
