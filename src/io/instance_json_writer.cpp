#include <algorithm>

#include "io/instance_json.hpp"
#include "io/json_text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

std::string tables_json(const Instance& instance) {
  JsonObject tables("\n  ");
  for (const SetupTable& table : instance.setup_tables) {
    JsonList rows("\n   ");
    for (const auto& times : table.times) {
      JsonList row("");
      for (const auto& time : times) row.add(time ? std::to_string(*time) : "null");
      rows.add(row.text());
    }
    tables.add_json(table.name, rows.text());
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
  return json.text();
}

std::string job_json(const Instance& instance, const Job& job) {
  JsonObject json;
  json.add_text("id", job.id);
  if (job.family) json.add_text("family", instance.families[*job.family]);
  json.add_integer("release", job.release, 0);
  json.add_integer("due", job.due);
  json.add_integer("late_penalty", job.late_penalty, 0);
  json.add_integer("tardiness_weight", job.tardiness_weight, 0);
  json.add_integer("deadline", job.deadline);
  json.add_integer("reject_penalty", job.reject_penalty);
  if (job.pausable) json.add_json("pausable", "true");
  std::vector<LineDuration> by_line = job.durations;
  std::ranges::sort(by_line, {}, &LineDuration::line);
  JsonObject durations;
  for (const auto& [line, time] : by_line) durations.add_integer(instance.lines[line].id, time);
  json.add_json("durations", durations.text());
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
  if (!instance.setup_tables.empty()) json.add_json("setups", tables_json(instance));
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
