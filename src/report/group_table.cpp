#include <algorithm>
#include <map>

#include "report/measures.hpp"
#include "report/study_tables.hpp"
#include "support/mapped.hpp"

namespace hopt::report {
namespace {

/// With more, a second block of columns would not fit a page.
constexpr std::size_t most_methods_with_counts = 4;

TableColumn column_of(GroupBy key) {
  if (key == GroupBy::jobs) return {"Jobs"};
  if (key == GroupBy::lines) return {"Lines"};
  return text_column(key == GroupBy::group ? "Group" : "Instance");
}

/// A group's place in the order of rows, and its name.
using GroupName = std::pair<std::size_t, std::string>;

/// Sizes rise, and names come in the experiment's order.
class GroupNames {
 public:
  GroupName operator()(GroupBy key, const InstanceInfo& instance) {
    if (key == GroupBy::jobs) return {instance.jobs, std::to_string(instance.jobs)};
    if (key == GroupBy::lines) return {instance.lines, std::to_string(instance.lines)};
    const std::string& name = key == GroupBy::group ? instance.group : instance.name;
    return {order_.try_emplace({key, name}, order_.size()).first->second, name};
  }

 private:
  std::map<std::pair<GroupBy, std::string>, std::size_t> order_;
};

/// What one method achieved on a group.
struct Score {
  std::vector<double> gaps{};
  std::optional<int> reached{};
  Marks marks{};
  int failed = 0;
  int missing = 0;
};

Score score_of(const Study& study, const Contests& contests, std::size_t method) {
  Score score;
  for (const Contest* contest : contests) {
    const Sample& sample = contest->samples[method];
    score.marks |= gap_marks(study, *contest, sample) | Marks(Mark::partial, sample.planned() == 0);
    score.failed += sample.failed;
    score.missing += sample.missing;
    if (sample.trials.empty()) continue;
    const bool reached = least_cost(sample) <= study.instance_of(*contest).best_known();
    score.reached = score.reached.value_or(0) + (reached ? 1 : 0);
    if (const auto gap = gap_for_means(study, *contest, sample)) score.gaps.push_back(*gap);
  }
  return score;
}

/// A method that lacks some of the instances does not compete, as they may be the hard ones.
void embolden_best(Row& cells, const std::vector<Score>& scores) {
  const auto rank = [](const Score& score) {
    return std::pair(-std::ssize(score.gaps), mean(score.gaps));
  };
  const auto best = std::ranges::min_element(scores, {}, rank);
  if (best->gaps.empty()) return;
  const std::string shown = cells[best - scores.begin()].text;
  for (std::size_t method = 0; method < scores.size(); ++method) {
    cells[method].bold =
        scores[method].gaps.size() == best->gaps.size() && cells[method].text == shown;
  }
}

Row method_cells(const Study& study, const Contests& contests) {
  std::vector<Score> scores;
  Row cells;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    Score& score = scores.emplace_back(score_of(study, contests, method));
    const auto is_planned = [&](const Contest* each) {
      return each->samples[method].planned() > 0;
    };
    if (std::ranges::none_of(contests, is_planned)) score.marks = {};
    cells.push_back(decimal(mean(score.gaps), 3, score.marks));
  }
  if (scores.size() > 1) embolden_best(cells, scores);
  if (scores.size() <= most_methods_with_counts) {
    for (const Score& score : scores) cells.push_back(whole(score.reached, score.marks));
  }
  for (const auto count : {&Score::failed, &Score::missing}) {
    for (const Score& score : scores)
      cells.push_back(score.*count > 0 ? whole(score.*count) : blank());
  }
  return cells;
}

Table empty_table(const Study& study, const std::vector<GroupBy>& keys) {
  Table table{.name = "groups",
              .title = "Methods by group of instances",
              .columns = {key_column("Budget")},
              .notes = {gap_note(study) + " Its mean is over the instances of a group."},
              .grouped = true};
  for (const GroupBy key : keys) table.columns.push_back(column_of(key));
  table.columns.push_back({"Instances"});
  for (const std::string& method : study.methods) table.columns.push_back({method, "Mean gap (%)"});
  if (study.methods.size() > 1) {
    table.notes.emplace_back("The best is bold, among the methods with results on most instances.");
  }
  if (study.methods.size() <= most_methods_with_counts) {
    for (const std::string& method : study.methods) table.columns.push_back({method, "Reached"});
    table.notes.emplace_back(
        "An instance is reached if some run is at or below its best known cost.");
  }
  for (const char* count : {"Failed runs", "Missing runs"}) {
    for (const std::string& method : study.methods) table.columns.push_back({method, count});
  }
  if (const auto note = zero_base_note(study)) table.notes.push_back(*note);
  return table;
}

}  // namespace

Table group_table(const Study& study, std::vector<GroupBy> keys) {
  if (keys.empty()) {
    if (study.instances.size() == 1) return {};
    const auto has_group = [](const StudyInstance& each) { return !each.info.group.empty(); };
    keys = std::ranges::any_of(study.instances, has_group)
               ? std::vector{GroupBy::group}
               : std::vector{GroupBy::jobs, GroupBy::lines};
  }
  Table table = empty_table(study, keys);
  GroupNames name_of_group;
  for (const BudgetLevel& level : study.levels) {
    const auto add_row = [&](const std::vector<GroupName>& names, const Contests& contests) {
      Row& row = table.rows.emplace_back(Row{{level.name}});
      for (const GroupName& name : names) row.push_back({name.second});
      row.push_back(whole(std::ssize(contests)));
      append(row, method_cells(study, contests));
    };
    const Contests all = study.contests_of(level);
    std::map<std::vector<GroupName>, Contests> groups;
    for (const Contest* contest : all) {
      const auto name = [&](GroupBy key) {
        return name_of_group(key, study.instance_of(*contest).info);
      };
      groups[mapped(keys, name)].push_back(contest);
    }
    for (const auto& [names, contests] : groups) add_row(names, contests);
    if (groups.size() > 1) add_row(std::vector(keys.size(), GroupName{0, "All"}), all);
  }
  drop_empty_columns(table, true);
  return table;
}

}  // namespace hopt::report
