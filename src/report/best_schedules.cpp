#include "report/best_schedules.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "hopt/errors.hpp"
#include "hopt/io.hpp"
#include "io/fields_json.hpp"
#include "io/named_schedule.hpp"
#include "io/text.hpp"
#include "report/gantt.hpp"

namespace hopt::report {
namespace {

using Json = nlohmann::json;

std::string chart_json(const Gantt& gantt) {
  constexpr double axis_characters = 120;
  const auto place = [](double position) { return std::lround(position * 1e5); };
  Json chart{{"summary", gantt.summary},
             {"axis", gantt.axis.title()},
             {"notes", gantt.notes},
             {"ticks", Json::array()},
             {"rows", Json::array()}};
  for (const Tick& tick : gantt.axis.ticks_within(axis_characters)) {
    chart["ticks"].push_back({place(tick.position), tick.label});
  }
  const std::vector<const BarKind*> kinds = gantt.legend();
  for (const BarKind* kind : kinds)
    chart["kinds"].push_back({kind->legend, kind->fill, kind->ink, kind->height});
  for (const GanttRow& row : gantt.rows) {
    Json bars = Json::array();
    for (const Bar& bar : row.bars) {
      if (bar.kind == &idle_bar) continue;
      Json entry{std::ranges::find(kinds, bar.kind) - kinds.begin(),
                 place(gantt.axis.position(bar.start)), place(gantt.axis.position(bar.end))};
      if (bar.is_job()) entry.insert(entry.end(), {bar.label, bar.details.at(1)});
      bars.push_back(std::move(entry));
    }
    chart["rows"].push_back({row.label, std::move(bars)});
  }
  return replaced_all(compact(chart), "<", "\\u003c");
}

}  // namespace

std::vector<std::vector<std::string>> best_schedules(const std::filesystem::path& folder,
                                                     const std::vector<Study>& studies) {
  constexpr std::size_t most_bytes = 2'000'000;
  std::size_t bytes = 0;
  std::vector<std::vector<std::string>> charts;
  for (const Study& study : studies) {
    charts.emplace_back();
    for (const StudyInstance& each : study.instances) {
      std::string& chart = charts.back().emplace_back();
      if (each.best_record.empty() || bytes > most_bytes) continue;
      const std::optional<Instance> instance =
          stored_instance(folder / each.best_record, each.info.hash);
      try {
        if (instance)
          chart = chart_json(
              make_gantt(*instance, read_stated_solution(folder / each.best_record, *instance)));
      } catch (const InputError&) {
        continue;  // The record was renamed, or the copy edited.
      }
      bytes += chart.size();
    }
  }
  return charts;
}

}  // namespace hopt::report
