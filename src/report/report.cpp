#include "report/report.hpp"

#include <set>
#include <sstream>

#include "report/best_schedules.hpp"
#include "report/index_page.hpp"
#include "report/runs_table.hpp"
#include "support/files.hpp"
#include "support/mapped.hpp"

namespace hopt::report {
namespace {

/// Lists what it writes in contents.txt, so that the next report removes stale tables and leaves
/// the user's own files alone.
class ReportFolder {
 public:
  explicit ReportFolder(fs::path root) : root_(std::move(root)) {}

  [[nodiscard]] const fs::path& root() const { return root_; }

  void add(const fs::path& name) { names_.insert(name.generic_string()); }

  void write(const fs::path& name, const std::string& content) {
    write_file(root_ / name, content);
    add(name);
  }

  void finish() const {
    const fs::path list = root_ / "contents.txt";
    std::istringstream earlier(fs::is_regular_file(list) ? read_file(list) : "");
    std::string line;
    if (std::getline(earlier, line) && line == format) {
      while (std::getline(earlier, line)) remove_if_stale(line);
    }
    std::string text = std::string(format) + '\n';
    for (const std::string& name : names_) text += name + '\n';
    write_file(list, text);
  }

 private:
  static constexpr std::string_view format = "hopt-report/1";

  void remove_if_stale(const std::string& name) const {
    const fs::path path = root_ / name;
    const bool inside = !name.starts_with('/') && name.find("..") == std::string::npos &&
                        !fs::is_symlink(root_ / name.substr(0, name.find('/')));
    if (names_.contains(name) || !inside || !fs::is_regular_file(path)) return;
    fs::remove(path);
    if (fs::is_empty(path.parent_path())) fs::remove(path.parent_path());
  }

  fs::path root_;
  std::set<std::string> names_;
};

void write_tables(ReportFolder& output, const fs::path& folder, std::vector<Table>& tables) {
  for (Table& table : tables) {
    output.write(folder / (table.name + ".csv"), to_csv(table));
    drop_empty_columns(table, true);  // Those that only the CSV shows.
    output.write(folder / (table.name + ".md"), to_markdown(table));
    output.write(folder / (table.name + ".tex"), to_latex(table));
  }
}

/// Returns why the figure was not drawn in both formats, if it was not.
std::optional<std::string> write_figure(ReportFolder& output, const fs::path& folder,
                                        const Figure& figure, Drawings& drawings) {
  output.write(folder / (figure.name + ".gp"), gnuplot_script(figure));
  output.write(folder / (figure.name + ".dat"), gnuplot_data(figure));
  const Drawing& drawing = drawings[&figure] = draw(figure, output.root() / folder);
  if (!drawing.svg.empty()) output.add(folder / (figure.name + ".svg"));
  if (!drawing.failure) {
    output.add(folder / (figure.name + ".pdf"));
    return std::nullopt;
  }
  return *drawing.failure + (drawing.svg.empty()
                                 ? ", so figures were not drawn; the tables are complete, and each "
                                   "figure's script and data are in the report"
                                 : ", so figures were drawn as SVG but not as PDF");
}

}  // namespace

Report write_report(const fs::path& folder, const ReportOptions& options) {
  Results results = load_for(folder, options.selection);
  ReportFolder output(options.output.value_or(folder / "report"));
  Report report{.index = output.root() / "index.html",
                .warnings = mapped(results.damaged, &DamagedFile::warning)};
  const std::vector<Study> studies = make_studies(std::move(results), options.selection);
  require_writable(report.index);
  report.chapters = make_chapters(studies, options.group_by,
                                  fs::relative(fs::absolute(folder), fs::absolute(output.root())));
  output.write("runs.csv", to_csv(runs_table(studies, options.selection)));

  Drawings drawings;
  std::set<std::string> failures;
  for (Chapter& chapter : report.chapters) {
    write_tables(output, chapter.folder, chapter.main_tables);
    write_tables(output, chapter.folder, chapter.detail_tables);
    for (const Figure& figure : chapter.figures) {
      if (auto failure = write_figure(output, chapter.folder, figure, drawings))
        failures.insert(*failure);
    }
  }
  report.warnings.insert(report.warnings.end(), failures.begin(), failures.end());
  output.write("index.html", index_page(report.chapters, drawings, best_schedules(folder, studies),
                                        report.warnings));
  output.finish();
  return report;
}

}  // namespace hopt::report
