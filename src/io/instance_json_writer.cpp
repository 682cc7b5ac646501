#include <algorithm>

#include "io/fields.hpp"
#include "io/instance_json.hpp"
#include "io/json_text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

template <class Table>
std::string tables_json(const std::vector<Table>& all) {
  JsonObject tables("\n  ");
  for (const auto& [name, cells] : all) {
    JsonList rows("\n   ");
    for (const auto& values : cells) {
      JsonList row("");
      for (const std::optional<std::int64_t> value : values)
        row.add(value ? std::to_string(*value) : "null");
      rows.add(row.text());
    }
    tables.add_json(name, rows.text());
  }
  return tables.text();
}

std::string calendars_json(const Instance& instance) {
  JsonObject calendars("\n  ");
  for (const Calendar& calendar : instance.calendars) {
    JsonList breaks("\n   ");
    for (const Break& each : calendar.breaks) {
      JsonObject json;
      json.add_integer("from", each.from);
      json.add_integer("to", each.to);
      json.add_integer("every", each.every);
      breaks.add(json.text());
    }
    calendars.add_json(calendar.name, breaks.text());
  }
  return calendars.text();
}

std::string line_json(const Instance& instance, const Line& line) {
  JsonObject json;
  json.add_text("id", line.id);
  if (line.setup_table) json.add_text("setups", instance.setup_tables[*line.setup_table].name);
  json.add_integer("available", line.available, 0);
  if (line.initial_family) json.add_text("initial_family", instance.families[*line.initial_family]);
  if (line.calendar) json.add_text("calendar", instance.calendars[*line.calendar].name);
  json.add_integer("fixed_cost", line.fixed_cost, 0);
  if (line.setup_cost_table)
    json.add_text("setup_costs", instance.setup_cost_tables[*line.setup_cost_table].name);
  return json.text();
}

template <class ByLine>
std::string by_line_json(const Instance& instance, std::vector<ByLine> values,
                         std::optional<std::int64_t> when_absent = {}) {
  std::ranges::sort(values, {}, &ByLine::line);
  JsonObject json;
  for (const auto& [line, value] : values)
    json.add_integer(instance.lines[line].id, value, when_absent);
  return json.text();
}

std::string job_json(const Instance& instance, const Job& job) {
  JsonObject json;
  json.add_text("id", job.id);
  if (job.family) json.add_text("family", instance.families[*job.family]);
  visit_fields(job, [&]<class Field>(FieldKey key, const Field& value) {
    if constexpr (std::is_same_v<Field, Time> || std::is_same_v<Field, std::optional<Time>>)
      json.add_integer(key.name, value, Field{});
  });
  if (job.pausable) json.add_json("pausable", "true");
  json.add_json("durations", by_line_json(instance, job.durations));
  if (std::ranges::any_of(job.line_costs, &LineCost::cost))
    json.add_json("line_costs", by_line_json(instance, job.line_costs, 0));
  return json.text();
}

}  // namespace

std::string units_json(const Units& units) {
  JsonObject json;
  if (!units.time_unit.empty()) json.add_text("time_unit", units.time_unit);
  json.add_integer("ticks_per_unit", units.ticks_per_unit, 1);
  json.add_integer("cost_scale", units.cost_scale, 1);
  if (units.origin) json.add_text("origin", format_date(*units.origin));
  return json.text();
}

std::string instance_json(const Instance& instance) {
  JsonObject json("\n ");
  json.add_text("format", instance_format);
  json.add_text("name", instance.name);
  if (const std::string units = units_json(instance.units); units != "{}") {
    json.add_json("units", units);
  }
  json.add_integer("setup_weight", instance.setup_weight);
  json.add_integer("makespan_weight", instance.makespan_weight, 0);
  if (instance.setups_wait_for_release) json.add_json("setups_wait_for_release", "true");
  JsonList families;
  for (const std::string& family : instance.families) families.add(json_string(family));
  if (!instance.families.empty()) json.add_json("families", families.text());
  if (!instance.setup_tables.empty()) json.add_json("setups", tables_json(instance.setup_tables));
  if (!instance.setup_cost_tables.empty())
    json.add_json("setup_costs", tables_json(instance.setup_cost_tables));
  if (!instance.calendars.empty()) json.add_json("calendars", calendars_json(instance));
  JsonList lines("\n  ");
  for (const Line& line : instance.lines) lines.add(line_json(instance, line));
  json.add_json("lines", lines.text());
  JsonList jobs("\n  ");
  for (const Job& job : instance.jobs) jobs.add(job_json(instance, job));
  json.add_json("jobs", jobs.text());
  return json.text() + "\n";
}

}  // namespace hopt
