#include "io/tables/settings.hpp"

#include <algorithm>
#include <cmath>

#include "io/names.hpp"
#include "io/read_options.hpp"
#include "io/tables/numbers.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

std::int64_t read_scale(const SheetCell& cell) {
  const auto number = parse_decimal(cell.text(), '.');
  if (!number || number->exponent < 0 || number->value() < 1 || number->value() > limits::scale) {
    cell.fail("expected a whole number from 1 to 10^12");
  }
  return std::llround(number->value());
}

void set_option(ReadOptions& options, const std::string& key, const SheetCell& value) {
  ReadOptions stated;
  try {
    set_read_option(stated, key, value.text());
  } catch (const InputError& error) {
    value.fail(error.what());
  }
  for (const auto field :
       {&ReadOptions::time_unit, &ReadOptions::date_order, &ReadOptions::decimal_mark,
        &ReadOptions::due_time, &ReadOptions::origin}) {
    if ((options.*field).empty()) options.*field = stated.*field;
  }
  if (!stated.time_unit.empty() && stated.time_unit != options.time_unit) {
    value.fail("the tables are in {}, but --time-unit says {}", stated.time_unit,
               options.time_unit);
  }
}

void set(TableSettings& settings, const std::string& key, const SheetCell& value,
         const WrittenUnit& unit) {
  if (key == "format") {
    settings.states_format = true;
    if (lowercased(value.text()) != tables_format) {
      value.fail("expected \"{}\", not {}", tables_format, value.quoted());
    }
  } else if (key == "name") {
    settings.name = value.text();
  } else if (key == "setup_weight") {
    settings.setup_weight = {value, unit};
  } else if (key == "makespan_weight") {
    settings.makespan_weight = {value, unit};
  } else if (key == "setups_wait_for_release") {
    settings.setups_wait_for_release = value.says_yes();
  } else if (key == "ticks_per_unit" || key == "cost_scale") {
    (key == "cost_scale" ? settings.scales.cost_scale : settings.scales.ticks_per_unit) =
        read_scale(value);
  } else {
    set_option(settings.options, key, value);
  }
}

}  // namespace

TableSettings read_settings(const std::optional<TableText>& table, const ReadOptions& options) {
  TableSettings settings{.options = checked_options(options)};
  if (!table) return settings;
  const std::vector<std::string> keys{
      "format",         "name",      "setup_weight", "makespan_weight", "setups_wait_for_release",
      "time_unit",      "origin",    "date_order",   "decimal_mark",    "due_time",
      "ticks_per_unit", "cost_scale"};
  const ColumnNames key_names{"setting", "key", "parameter", "option", "name"};
  settings.sheet =
      Sheet::open(*table, settings.options.on_warning, keys.size(), {key_names, {"value"}});
  Sheet& sheet = *settings.sheet;
  const auto key_column = sheet.claim(key_names);
  const auto value_column = sheet.claim({"value"});
  NameIndex seen;
  for (const CsvRow& row : sheet.rows()) {
    const SheetCell cell = sheet.required_cell(row, key_column);
    const Heading heading = parse_heading(cell.text());
    const auto key = std::ranges::find_if(
        keys, [&](const std::string& each) { return heading.rank({each}).has_value(); });
    if (key == keys.end()) cell.fail(unknown_name("setting", cell.text(), keys));
    if (seen.find(*key)) cell.fail("duplicate setting " + in_quotes(*key));
    seen.add(*key);
    if (const auto value = sheet.cell(row, value_column)) set(settings, *key, *value, heading.unit);
  }
  sheet.warn_of_unknown_columns();
  return settings;
}

}  // namespace hopt
