// The tables of a study. Each paragraph has a source file of its own.
#pragma once

#include <filesystem>
#include <vector>

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

// Tables 1 and 2 of Clements et al. (1997), with TABU. They count runs only where some lack a cost.
/// One row for each instance and budget: the first `hopt` and `tabu` methods, or else the others.
/// It has no rows if there are no others.
Table table1(const Study& study, bool of_variants);
/// One column for each budget of the instance.
Table table2(const Study& study, std::size_t instance);
/// The figures of the map, one row for each plant.
Table map_table(const Study& study);

// The tables that any experiment gets.
/// One row for each budget level and method.
Table summary_table(const Study& study);
/// Costs and bounds, for each instance, budget and method.
Table results_table(const Study& study);
/// Time to target and primal integral, for each instance, budget and method.
Table speed_table(const Study& study);
/// `results_folder` is the way there from the table's files, for links to the best schedules.
Table instances_table(const Study& study, const std::filesystem::path& results_folder);

// The table that papers in this field print: groups of instances, and the methods side by side.
/// What the instances of a group have in common.
enum class GroupBy { group, jobs, lines, instance };
/// Without keys it groups by `group` where the experiment gives one, and else by jobs and lines;
/// a single instance then gets no rows.
Table group_table(const Study& study, std::vector<GroupBy> keys);

// Paired Wilcoxon tests between methods, with Holm's correction.
/// For each budget level. A pair is two methods' mean costs on one instance.
Table tests_across_instances(const Study& study);
/// For each instance and budget. A pair is two methods' costs in one trial.
Table tests_by_instance(const Study& study);

// The runs themselves: which have no result or a doubtful one, and what they ran on.
/// Failed and missing runs, with the reasons. It has no rows if all are done.
Table incomplete_table(const Study& study);
/// Runs that were over budget, starved, told to end or refuted, their warnings, and earlier
/// failures.
Table irregular_table(const Study& study);
/// Each combination of program, processor and workers, with its number of runs.
Table platforms_table(const Study& study);
/// What each label stands for, and the CPU time that its runs took.
Table methods_table(const Study& study);
/// For the page alone: each run, with links to its files. `results_folder` is the way there.
Table run_list(const Study& study, const std::filesystem::path& results_folder);

}  // namespace hopt::report
