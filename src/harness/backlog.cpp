#include "harness/backlog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <tuple>

#include "harness/claim.hpp"
#include "harness/experiment.hpp"
#include "records/folder.hpp"
#include "support/files.hpp"
#include "support/mapped.hpp"
#include "support/phrases.hpp"

namespace hopt {

std::vector<PendingRun> pending_runs(const RunPlan& plan, const fs::path& results,
                                     const std::set<std::string>& redone) {
  std::set<std::string> seen;
  std::vector<std::tuple<bool, double, std::size_t, std::int64_t>> order;
  for (std::size_t index = 0; index < plan.runs.size(); ++index) {
    const PlannedRun& run = plan.runs[index];
    const bool has_result =
        is_done(results, run) || found_no_schedule(stored_record(results, run, true));
    if (!seen.insert(run.id).second || (has_result && !redone.contains(run.id))) continue;
    const std::int64_t stamp = failure_stamp(results, run);
    const double length = planned_seconds(run, plan.experiment.time_scale).value_or(0);
    order.emplace_back(stamp != 0 || was_begun(results, run), -length, index, stamp);
  }
  std::sort(order.begin(), order.end());
  return mapped(order, [](const auto& entry) {
    return PendingRun{std::get<2>(entry), std::get<3>(entry)};
  });
}

std::int64_t failure_stamp(const fs::path& results, const PlannedRun& run) {
  std::error_code error;
  const auto written = fs::last_write_time(record_path(results, run, true), error);
  return error ? 0 : written.time_since_epoch().count();
}

EndedRuns::EndedRuns(fs::path results) : results_(std::move(results)) {
  const fs::path records = record_path(results_, {}, false).parent_path();
  for (const fs::directory_entry& entry : entries_in(records)) {
    names_.insert(entry.path().filename());
  }
}

bool EndedRuns::contains(const PlannedRun& run, const PendingRun& pending) const {
  if (names_.contains(record_path({}, run, false).filename())) return true;
  return names_.contains(record_path({}, run, true).filename()) &&
         (pending.failure_stamp == 0 || failure_stamp(results_, run) != pending.failure_stamp);
}

std::optional<double> core_hours(const PlannedRun& run, double time_scale) {
  const std::optional<double> seconds = planned_seconds(run, time_scale);
  return seconds ? std::optional(*seconds * run.ranks * run.threads / 3600) : std::nullopt;
}

std::string duration_text(double seconds) {
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  if (seconds < 7200) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

std::string workload_text(const RunPlan& plan, const std::vector<PendingRun>& pending) {
  double hours = 0;
  std::size_t untimed = 0;
  for (const PendingRun& each : pending) {
    const std::optional<double> own = core_hours(plan.runs[each.index], plan.experiment.time_scale);
    hours += own.value_or(0);
    if (!own) ++untimed;
  }
  const std::string runs = counted(std::ssize(pending), "run");
  if (untimed > 0 && untimed == pending.size()) {
    return runs + "; budgets of iterations do not tell the core hours";
  }
  return fmt::format("{}, at most {:.{}f} core hours{}", runs, hours, hours < 1 ? 4 : 2,
                     untimed > 0 ? fmt::format(", plus {} runs by iterations", untimed) : "");
}

}  // namespace hopt
