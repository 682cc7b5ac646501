#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/dates.hpp"
#include "io/fields.hpp"
#include "io/instance_json.hpp"
#include "io/json_document.hpp"
#include "io/names.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

/// Its times, costs and flags, whose keys are their names. Indices are another type.
template <class T>
T with_numbers(const JsonValue& json, T value) {
  visit_fields(value, [&]<class Field>(FieldKey key, Field& field) {
    constexpr bool is_flag = std::is_same_v<Field, bool>;
    if constexpr (is_flag || std::is_same_v<Field, Time> ||
                  std::is_same_v<Field, std::optional<Time>>) {
      if (const auto found = json.find(key.name))
        field = is_flag ? found->boolean() : found->integer();
    }
  });
  return value;
}

int index_of(std::string_view name, std::string_view kind, const NameIndex& known,
             const JsonValue& place) {
  const auto index = known.find(name);
  if (!index) place.fail(unknown_name(kind, name, known.names()));
  return *index;
}

std::optional<int> index_at(const JsonValue& object, std::string_view key, std::string_view kind,
                            const NameIndex& known) {
  const auto value = object.find(key);
  return value ? std::optional(index_of(value->text(), kind, known, *value)) : std::nullopt;
}

Units read_units(const JsonValue& json) {
  json.allow_only({"time_unit", "ticks_per_unit", "cost_scale", "origin"});
  Units units;
  if (const auto ticks = json.find("ticks_per_unit")) units.ticks_per_unit = ticks->integer();
  if (const auto scale = json.find("cost_scale")) units.cost_scale = scale->integer();
  if (const auto unit = json.find("time_unit")) units.time_unit = unit->text();
  if (const auto origin = json.find("origin")) {
    const auto date = parse_unambiguous_date(origin->text());
    if (!date) origin->fail("expected a date such as \"2027-03-04 06:00\"");
    units.origin = date->seconds;
  }
  return units;
}

template <class ByLine>
std::vector<ByLine> read_by_line(const JsonValue& json, const NameIndex& lines) {
  std::vector<ByLine> values;
  for (const JsonValue& value : json.members())
    values.push_back({index_of(value.key(), "line", lines, value), value.integer()});
  std::ranges::sort(values, {}, &ByLine::line);
  return values;
}

class InstanceReader {
 public:
  explicit InstanceReader(const JsonValue& root) : root_(root) {}

  Instance read(const std::string& source) {
    root_.refuse_other_format(instance_format);
    root_.allow_only({"format", "name", "setup_weight", "families", "setups", "lines", "jobs",
                      "units", "makespan_weight", "setups_wait_for_release", "calendars",
                      "setup_costs"});
    if (!root_.find("format")) {
      root_.fail(fmt::format(R"("format": "{}" is missing)", instance_format));
    }
    if (const auto families = root_.find("families")) families_ = families->items();
    if (const auto tables = root_.find("setups")) tables_ = tables->members();
    if (const auto tables = root_.find("setup_costs")) cost_tables_ = tables->members();
    if (const auto calendars = root_.find("calendars")) calendars_ = calendars->members();
    lines_ = root_.at("lines").items();
    jobs_ = root_.at("jobs").items();
    try {
      validate_size(jobs_.size(), lines_.size(), families_.size(),
                    std::max(tables_.size(), cost_tables_.size()));
      read_parts();
    } catch (const InvalidInstance& error) {
      const auto entry = entry_of(error);
      throw InputError(fmt::format("{}: {}", entry ? entry->position() : source, error.what()));
    }
    return std::move(instance_);
  }

 private:
  void read_parts() {
    instance_ = with_numbers(root_, Instance{});
    if (const auto name = root_.find("name")) instance_.name = name->text();
    if (const auto units = root_.find("units")) instance_.units = read_units(*units);
    for (const JsonValue& family : families_) add_new(family_names_, family, "family");
    instance_.families = family_names_.names();
    for (const JsonValue& table : tables_)
      instance_.setup_tables.push_back(
          {std::string(table.key()), read_table<std::optional<Time>>(table, table_names_)});
    for (const JsonValue& table : cost_tables_)
      instance_.setup_cost_tables.push_back(
          {std::string(table.key()), read_table<Cost>(table, cost_names_)});
    for (const JsonValue& calendar : calendars_) read_calendar(calendar);
    for (const JsonValue& line : lines_) read_line(line);
    instance_.jobs.reserve(jobs_.size());
    for (const JsonValue& job : jobs_) read_job(job);
    validate(instance_);
  }

  /// At once, or the name that was meant would be reported as unknown wherever it is used.
  static void add_new(NameIndex& names, const JsonValue& name, std::string_view kind) {
    if (names.find(name.text())) {
      name.fail(fmt::format("duplicate {} {}", kind, json_string(name.text())));
    }
    names.add(name.text());
  }

  /// Only a time may be null.
  template <class Cell>
  std::vector<std::vector<Cell>> read_table(const JsonValue& json, NameIndex& names) const {
    names.add(json.key());
    std::vector<std::vector<Cell>> rows;
    for (const JsonValue& row : json.items()) {
      const std::vector<JsonValue> cells = row.items();
      if (cells.size() != families_.size()) {
        row.fail(
            fmt::format("the row has {} entries for {} families", cells.size(), families_.size()));
      }
      auto& values = rows.emplace_back(cells.size());
      for (std::size_t to = 0; to < cells.size(); ++to) {
        if (std::is_same_v<Cell, Cost> || !cells[to].is_null()) values[to] = cells[to].integer();
      }
    }
    return rows;
  }

  void read_calendar(const JsonValue& json) {
    calendar_names_.add(json.key());
    Calendar& calendar = instance_.calendars.emplace_back();
    calendar.name = json.key();
    for (const JsonValue& each : json.items()) {
      each.allow_only({"from", "to", "every"});
      calendar.breaks.push_back(
          with_numbers(each, Break{each.at("from").integer(), each.at("to").integer()}));
    }
  }

  void read_line(const JsonValue& json) {
    json.allow_only(
        {"id", "setups", "available", "initial_family", "calendar", "fixed_cost", "setup_costs"});
    add_new(line_names_, json.at("id"), "line id");
    Line& line = instance_.lines.emplace_back(with_numbers(json, Line{line_names_.names().back()}));
    line.setup_table = index_at(json, "setups", "setup table", table_names_);
    line.initial_family = index_at(json, "initial_family", "family", family_names_);
    line.calendar = index_at(json, "calendar", "calendar", calendar_names_);
    line.setup_cost_table = index_at(json, "setup_costs", "table of setup costs", cost_names_);
  }

  void read_job(const JsonValue& json) {
    static const auto keys = std::apply(
        [](const auto&... field) { return std::vector<std::string>{field.first.name...}; },
        Fields<Job>::list);
    json.allow_only(keys);
    Job& job =
        instance_.jobs.emplace_back(with_numbers(json, Job{std::string(json.at("id").text())}));
    job.family = index_at(json, "family", "family", family_names_);
    job.durations = read_by_line<LineDuration>(json.at("durations"), line_names_);
    if (const auto costs = json.find("line_costs"))
      job.line_costs = read_by_line<LineCost>(*costs, line_names_);
  }

  [[nodiscard]] std::optional<JsonValue> entry_of(const InvalidInstance& error) const {
    if (error.part() == InvalidInstance::Part::whole) return std::nullopt;
    const std::array by_part{&jobs_, &lines_, &families_, &tables_, &calendars_, &cost_tables_};
    static_assert(static_cast<int>(InvalidInstance::Part::setup_cost_table) == 6);
    return by_part.at(static_cast<std::size_t>(error.part()) - 1)->at(error.index());
  }

  JsonValue root_;
  std::vector<JsonValue> families_, tables_, cost_tables_, calendars_, lines_, jobs_;
  NameIndex family_names_, table_names_, cost_names_, calendar_names_, line_names_;
  Instance instance_;
};

}  // namespace

Instance parse_instance_json(std::string_view text, const std::string& source) {
  const JsonDocument document(text, source);
  return InstanceReader(document.root()).read(source);
}

}  // namespace hopt
