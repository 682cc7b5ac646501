#include <fmt/format.h>

#include <algorithm>

#include "io/dates.hpp"
#include "io/instance_json.hpp"
#include "io/json_document.hpp"
#include "io/names.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

std::optional<std::int64_t> integer_at(const JsonValue& object, std::string_view key) {
  const auto value = object.find(key);
  return value ? std::optional(value->integer()) : std::nullopt;
}

bool flag_at(const JsonValue& object, std::string_view key) {
  const auto value = object.find(key);
  return value && value->boolean();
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
  Units units{.ticks_per_unit = integer_at(json, "ticks_per_unit").value_or(1),
              .cost_scale = integer_at(json, "cost_scale").value_or(1)};
  if (const auto unit = json.find("time_unit")) units.time_unit = unit->text();
  if (const auto origin = json.find("origin")) {
    const auto date = parse_unambiguous_date(origin->text());
    if (!date) origin->fail("expected a date such as \"2027-03-04 06:00\"");
    units.origin = date->seconds;
  }
  return units;
}

class InstanceReader {
 public:
  explicit InstanceReader(const JsonValue& root) : root_(root) {}

  Instance read(const std::string& source) {
    root_.refuse_other_format(instance_format);
    root_.allow_only({"format", "name", "setup_weight", "families", "setups", "lines", "jobs",
                      "units", "makespan_weight", "setups_wait_for_release", "calendars"});
    if (!root_.find("format")) {
      root_.fail(fmt::format(R"("format": "{}" is missing)", instance_format));
    }
    if (const auto families = root_.find("families")) families_ = families->items();
    if (const auto tables = root_.find("setups")) tables_ = tables->members();
    if (const auto calendars = root_.find("calendars")) calendars_ = calendars->members();
    lines_ = root_.at("lines").items();
    jobs_ = root_.at("jobs").items();
    try {
      validate_size(jobs_.size(), lines_.size(), families_.size(), tables_.size());
      read_parts();
    } catch (const InvalidInstance& error) {
      const auto entry = entry_of(error);
      throw InputError(fmt::format("{}: {}", entry ? entry->position() : source, error.what()));
    }
    return std::move(instance_);
  }

 private:
  void read_parts() {
    if (const auto name = root_.find("name")) instance_.name = name->text();
    if (const auto units = root_.find("units")) instance_.units = read_units(*units);
    instance_.setup_weight = integer_at(root_, "setup_weight").value_or(1);
    instance_.makespan_weight = integer_at(root_, "makespan_weight").value_or(0);
    instance_.setups_wait_for_release = flag_at(root_, "setups_wait_for_release");
    for (const JsonValue& family : families_) add_new(family_names_, family, "family");
    instance_.families = family_names_.names();
    for (const JsonValue& table : tables_) read_table(table);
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

  void read_table(const JsonValue& json) {
    table_names_.add(json.key());
    SetupTable& table = instance_.setup_tables.emplace_back();
    table.name = json.key();
    for (const JsonValue& row : json.items()) {
      const std::vector<JsonValue> cells = row.items();
      if (cells.size() != families_.size()) {
        row.fail(
            fmt::format("the row has {} entries for {} families", cells.size(), families_.size()));
      }
      auto& times = table.times.emplace_back(cells.size());
      for (std::size_t to = 0; to < cells.size(); ++to) {
        if (!cells[to].is_null()) times[to] = cells[to].integer();
      }
    }
  }

  void read_calendar(const JsonValue& json) {
    calendar_names_.add(json.key());
    Calendar& calendar = instance_.calendars.emplace_back();
    calendar.name = json.key();
    for (const JsonValue& each : json.items()) {
      each.allow_only({"from", "to", "every"});
      calendar.breaks.push_back(
          {each.at("from").integer(), each.at("to").integer(), integer_at(each, "every")});
    }
  }

  void read_line(const JsonValue& json) {
    json.allow_only({"id", "setups", "available", "initial_family", "calendar"});
    add_new(line_names_, json.at("id"), "line id");
    instance_.lines.push_back(
        {.id = line_names_.names().back(),
         .setup_table = index_at(json, "setups", "setup table", table_names_),
         .available = integer_at(json, "available").value_or(0),
         .initial_family = index_at(json, "initial_family", "family", family_names_),
         .calendar = index_at(json, "calendar", "calendar", calendar_names_)});
  }

  void read_job(const JsonValue& json) {
    static const std::vector<std::string> keys{
        "id",           "durations",        "family",   "release",        "due",
        "late_penalty", "tardiness_weight", "deadline", "reject_penalty", "pausable"};
    json.allow_only(keys);
    Job job{.id = std::string(json.at("id").text()),
            .family = index_at(json, "family", "family", family_names_),
            .release = integer_at(json, "release").value_or(0),
            .due = integer_at(json, "due"),
            .late_penalty = integer_at(json, "late_penalty").value_or(0),
            .tardiness_weight = integer_at(json, "tardiness_weight").value_or(0),
            .deadline = integer_at(json, "deadline"),
            .reject_penalty = integer_at(json, "reject_penalty"),
            .pausable = flag_at(json, "pausable")};
    for (const JsonValue& duration : json.at("durations").members()) {
      job.durations.push_back(
          {index_of(duration.key(), "line", line_names_, duration), duration.integer()});
    }
    std::ranges::sort(job.durations, {}, &LineDuration::line);
    instance_.jobs.push_back(std::move(job));
  }

  [[nodiscard]] std::optional<JsonValue> entry_of(const InvalidInstance& error) const {
    switch (error.part()) {
      case InvalidInstance::Part::job:
        return jobs_[error.index()];
      case InvalidInstance::Part::line:
        return lines_[error.index()];
      case InvalidInstance::Part::family:
        return families_[error.index()];
      case InvalidInstance::Part::setup_table:
        return tables_[error.index()];
      case InvalidInstance::Part::calendar:
        return calendars_[error.index()];
      default:
        return std::nullopt;
    }
  }

  JsonValue root_;
  std::vector<JsonValue> families_, tables_, calendars_, lines_, jobs_;
  NameIndex family_names_, table_names_, calendar_names_, line_names_;
  Instance instance_;
};

}  // namespace

Instance parse_instance_json(std::string_view text, const std::string& source) {
  const JsonDocument document(text, source);
  return InstanceReader(document.root()).read(source);
}

}  // namespace hopt
