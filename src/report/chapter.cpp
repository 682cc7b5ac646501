#include "report/chapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "io/text.hpp"
#include "report/caveats.hpp"
#include "report/figures.hpp"
#include "report/speed_up.hpp"

namespace hopt::report {
namespace {

constexpr std::size_t most_in_paper_form = 6;
constexpr std::size_t most_instances_drawn = 4;
/// A lone method's curves compare nothing: its smallest and largest instance show enough.
constexpr std::size_t most_drawn_for_one_method = 2;

/// Makes file names that are safe everywhere, and differ even where letter case does not count.
class FileNames {
 public:
  std::string operator()(const std::string& wanted) {
    constexpr std::size_t longest = 60;
    std::string stem;
    for (const char letter : lowercased(wanted).substr(0, longest)) {
      const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
      if (plain || (!stem.empty() && stem.back() != '-')) stem += plain ? letter : '-';
    }
    if (stem.ends_with('-')) stem.pop_back();
    if (stem.empty()) stem = "unnamed";
    std::string name = stem;
    for (int copy = 2; !used_.insert(name).second; ++copy) name = fmt::format("{}-{}", stem, copy);
    return name;
  }

 private:
  std::set<std::string> used_;
};

/// All of a few instances, or else some that span the sizes.
std::vector<std::size_t> instances_drawn(const Study& study, std::size_t most) {
  std::vector<std::size_t> all(study.instances.size());
  std::iota(all.begin(), all.end(), 0);
  if (all.size() <= most) return all;
  std::ranges::stable_sort(all, {},
                           [&](std::size_t index) { return study.instances[index].info.jobs; });
  std::vector<std::size_t> some(most);
  for (std::size_t index = 0; index < some.size(); ++index) {
    some[index] = all[index * (all.size() - 1) / (some.size() - 1)];
  }
  return some;
}

/// The longest budget among those at which the most methods have results.
const Contest* contest_drawn(const Study& study, std::size_t instance) {
  Contests contests = study.contests_of(instance);
  std::ranges::reverse(contests);
  return std::ranges::max(contests, {}, [](const Contest* contest) {
    return std::ranges::count_if(contest->samples, &Sample::done);
  });
}

/// A table or figure of one instance bears its name only where there are several.
std::string name_for(const std::string& name, const Study& study, std::size_t instance) {
  return study.instances.size() == 1 ? name : name + "-" + study.instances[instance].info.name;
}

std::vector<Table> main_tables(const Study& study) {
  std::vector<Table> tables;
  if (study.experiment.report == "table1") tables = {table1(study, false), table1(study, true)};
  if (study.experiment.report == "map") tables.push_back(map_table(study));
  if (study.experiment.report == "table2") {
    for (const std::size_t instance : instances_drawn(study, most_in_paper_form)) {
      Table& table = tables.emplace_back(table2(study, instance));
      table.name = name_for(table.name, study, instance);
    }
  }
  tables.push_back(summary_table(study));
  return tables;
}

/// Such as " on cable-40, 60 s" or " on 12 instances, 60 s".
std::string scope_of(const Study& study, const Contests& contests) {
  const Contest& first = *contests.front();
  const auto is_like_first = [&](const Contest* each) { return each->budget == first.budget; };
  return fmt::format(" on {}{}",
                     contests.size() == 1 ? study.instance_of(first).info.name
                                          : fmt::format("{} instances", contests.size()),
                     std::ranges::all_of(contests, is_like_first)
                         ? ", " + describe(first.budget, study.experiment.time_scale)
                         : "");
}

std::vector<Figure> figures(const Study& study) {
  std::vector<Figure> figures;
  const auto add = [&](std::optional<Figure> figure, const std::string& scope = "",
                       std::optional<std::size_t> instance = {}) {
    if (!figure) return;
    figure->title += scope;
    if (instance) figure->name = name_for(figure->name, study, *instance);
    figures.push_back(std::move(*figure));
  };
  if (study.experiment.report == "table2") {
    for (const std::size_t instance : instances_drawn(study, most_in_paper_form))
      add(figure1(study, instance), "", instance);
  }
  if (study.experiment.report == "map") add(map_figure(study));
  add(speed_up_figure(study));
  Contests contests(study.instances.size());
  for (std::size_t index = 0; index < contests.size(); ++index) {
    contests[index] = contest_drawn(study, index);
  }
  const std::string scope = scope_of(study, contests);
  add(gap_spread(study, contests), scope);
  if (contests.size() > 1) {
    for (const auto draw : {gap_scatter, convergence, cost_profile})
      add(draw(study, contests), scope);
  }
  add(time_profile(study, contests), scope);
  const std::size_t most =
      study.methods.size() > 1 ? most_instances_drawn : most_drawn_for_one_method;
  for (const std::size_t instance : instances_drawn(study, most)) {
    add(convergence(study, {contests[instance]}), scope_of(study, {contests[instance]}), instance);
    add(bound_figure(study, *contests[instance]), scope_of(study, {contests[instance]}), instance);
  }
  return figures;
}

Chapter make_chapter(const Study& study, const std::vector<GroupBy>& group_by,
                     const std::filesystem::path& results_folder) {
  Chapter chapter{
      .title = study.experiment.name,
      .conditions = conditions_of(study),
      .warnings = warnings_of(study),
      .main_tables = main_tables(study),
      .detail_tables = {results_table(study), speed_table(study), tests_across_instances(study),
                        tests_by_instance(study), instances_table(study, results_folder),
                        irregular_table(study), methods_table(study), platforms_table(study)},
      .runs = run_list(study, results_folder)};
  chapter.main_tables.insert(
      chapter.main_tables.end(),
      {group_table(study, group_by), speed_up_table(study), incomplete_table(study)});
  for (const RunResult& result : study.runs) chapter.tally.count(result.record);
  if (chapter.tally.done > 0) chapter.figures = figures(study);

  FileNames names;
  for (std::vector<Table>* tables : {&chapter.main_tables, &chapter.detail_tables}) {
    std::erase_if(*tables, [](const Table& table) { return table.rows.empty(); });
    for (Table& table : *tables) {
      table.name = names(table.name);
      table.notes.insert(table.notes.end(), chapter.conditions.begin(), chapter.conditions.end());
    }
  }
  const double scale = study.experiment.time_scale;
  for (Figure& figure : chapter.figures) {
    figure.name = names(figure.name);
    if (scale != 1) figure.caption += fmt::format(" At time scale {}.", scale);
  }
  return chapter;
}

}  // namespace

std::vector<Chapter> make_chapters(const std::vector<Study>& studies,
                                   const std::vector<GroupBy>& group_by,
                                   const std::filesystem::path& results_folder) {
  const bool in_subfolders = studies.size() > 1;
  std::vector<Chapter> chapters;
  FileNames folders;
  for (const Study& study : studies) {
    Chapter& chapter = chapters.emplace_back(
        make_chapter(study, group_by, in_subfolders ? ".." / results_folder : results_folder));
    const double scale = study.experiment.time_scale;
    if (scale != 1) chapter.title += fmt::format(" at time scale {}", scale);
    if (in_subfolders) chapter.folder = folders(chapter.title);
  }
  return chapters;
}

}  // namespace hopt::report
