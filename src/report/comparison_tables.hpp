// Paired Wilcoxon tests between methods, with Holm's correction.
#pragma once

#include "report/study.hpp"
#include "report/table.hpp"

namespace hopt::report {

/// For each budget level. A pair is two methods' mean costs on one instance.
Table tests_across_instances(const Study& study);
/// For each instance and budget. A pair is two methods' costs in one trial.
Table tests_by_instance(const Study& study);

}  // namespace hopt::report
