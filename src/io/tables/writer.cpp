#include <algorithm>
#include <cstdlib>
#include <set>

#include "io/csv.hpp"
#include "io/tables/numbers.hpp"
#include "io/tables/tables.hpp"
#include "io/tables/unit_words.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

/// Never with three decimals, which could be read as a group of thousands.
std::string number(std::int64_t numerator, std::int64_t denominator) {
  constexpr int places = 12;
  const std::string text = format_ratio(numerator, denominator, places);
  return text.size() > 4 && text[text.size() - 4] == '.' ? text + "0" : text;
}

class TablesWriter {
 public:
  explicit TablesWriter(const Instance& instance)
      : instance_(instance),
        units_(instance.units),
        use_dates_(dates_are_exact()),
        has_setup_costs_(std::ranges::any_of(
            instance.lines, [](const Line& line) { return line.setup_cost_table.has_value(); })) {}

  [[nodiscard]] std::string jobs(const std::string& unit_suffix = "") const {
    std::vector<std::string> header{
        "id",           "family",           "release" + unit_suffix,  "due" + unit_suffix,
        "late_penalty", "tardiness_weight", "deadline" + unit_suffix, "reject_penalty"};
    const bool any_pausable = std::ranges::any_of(instance_.jobs, &Job::pausable);
    if (any_pausable) header.emplace_back("pausable");
    const bool any_early = has_earliness(instance_);
    if (any_early) header.emplace_back("earliness_weight");
    const std::size_t first_duration = header.size();
    for (const Line& line : instance_.lines)
      header.push_back(csv_text("duration:" + line.id + unit_suffix));
    const std::size_t first_cost = header.size();
    if (std::ranges::any_of(instance_.jobs,
                            [](const Job& job) { return !job.line_costs.empty(); })) {
      for (const Line& line : instance_.lines) header.push_back(csv_text("cost:" + line.id));
    }
    std::string text = csv_line(header);
    for (const Job& job : instance_.jobs) {
      std::vector<std::string> row{csv_text(job.id),
                                   family(job.family),
                                   job.release == 0 ? "" : point(job.release),
                                   point(job.due),
                                   job.late_penalty == 0 ? "" : cost(job.late_penalty),
                                   job.tardiness_weight == 0 ? "" : rate(job.tardiness_weight),
                                   point(job.deadline),
                                   job.reject_penalty ? cost(*job.reject_penalty) : ""};
      if (any_pausable) row.emplace_back(job.pausable ? "yes" : "no");
      if (any_early) row.push_back(job.earliness_weight == 0 ? "" : rate(job.earliness_weight));
      row.resize(header.size());
      for (const auto& [line, amount] : job.line_costs) row[first_cost + line] = cost(amount);
      for (const auto& [line, time] : job.durations) row[first_duration + line] = duration(time);
      text += csv_line(row);
    }
    return text;
  }

  [[nodiscard]] std::string lines() const {
    const bool has_calendars = !instance_.calendars.empty();
    const bool has_costs = std::ranges::any_of(instance_.lines, &Line::fixed_cost);
    std::string text = "id,setups,available,initial_family";
    if (has_calendars) text += ",calendar";
    text += has_costs ? ",fixed_cost\n" : "\n";
    for (const Line& line : instance_.lines) {
      std::vector<std::string> row{csv_text(line.id), table_of(line), point(line.available),
                                   family(line.initial_family)};
      if (has_calendars) {
        row.push_back(line.calendar ? csv_text(instance_.calendars[*line.calendar].name) : "");
      }
      if (has_costs) row.push_back(cost(line.fixed_cost));
      text += csv_line(row);
    }
    return text;
  }

  /// The matrices one below the other. The table's name has a column unless all lines share one.
  [[nodiscard]] std::string setups() const {
    if (has_setup_costs_ && !instance_.families.empty()) return setups_with_costs();
    if (instance_.setup_tables.empty() || instance_.families.empty()) return "from,to,time\n";
    const bool named =
        instance_.setup_tables.size() > 1 ||
        std::ranges::any_of(instance_.lines, [](const Line& line) { return !line.setup_table; });
    std::string text = named ? "setups,from/to" : "from/to";
    for (const std::string& name : instance_.families) text += "," + csv_text(name);
    text += '\n';
    for (const SetupTable& table : instance_.setup_tables) {
      for (std::size_t from = 0; from < table.times.size(); ++from) {
        text += (named ? csv_text(table.name) + "," : "") + csv_text(instance_.families[from]);
        for (const auto& time : table.times[from]) text += "," + changeover(time);
        text += '\n';
      }
    }
    return text;
  }

  /// A calendar with no breaks is a row with only its name.
  [[nodiscard]] std::string breaks() const {
    std::string text = "calendar,from,to,every\n";
    for (const Calendar& calendar : instance_.calendars) {
      const std::string name = csv_text(calendar.name);
      if (calendar.breaks.empty()) text += csv_line({name, "", "", ""});
      for (const auto& [from, to, every] : calendar.breaks) {
        text += csv_line({name, point(from), point(to), every ? duration(*every) : ""});
      }
    }
    return text;
  }

  [[nodiscard]] std::string settings() const {
    std::string text = "setting,value\n";
    const auto add = [&](const std::string& key, const std::string& value) {
      text += csv_line({key, value});
    };
    add("format", std::string(tables_format));
    add("name", csv_text(instance_.name));
    add("setup_weight", rate(instance_.setup_weight));
    if (instance_.makespan_weight != 0) add("makespan_weight", rate(instance_.makespan_weight));
    if (instance_.setups_wait_for_release) add("setups_wait_for_release", "yes");
    if (!units_.time_unit.empty()) add("time_unit", units_.time_unit);
    if (units_.origin) add("origin", format_date(*units_.origin));
    if (units_.ticks_per_unit != 1) add("ticks_per_unit", std::to_string(units_.ticks_per_unit));
    if (units_.cost_scale != 1) add("cost_scale", std::to_string(units_.cost_scale));
    return text;
  }

 private:
  /// In setups.csv times and costs share a table, so its name must tell both.
  [[nodiscard]] std::string table_of(const Line& line) const {
    const auto times = line.setup_table;
    const auto costs = line.setup_cost_table;
    if (instance_.families.empty() || (!times && !costs)) return "";
    const std::string time_name = times ? instance_.setup_tables[*times].name : "no times";
    const std::string cost_name = costs ? instance_.setup_cost_tables[*costs].name : "no costs";
    if (!has_setup_costs_ || time_name == cost_name) return csv_text(time_name);
    return csv_text(instance_.setup_tables.empty() ? cost_name : time_name + " with " + cost_name);
  }

  /// As a list, since a matrix has no place for costs.
  [[nodiscard]] std::string setups_with_costs() const {
    const int size = static_cast<int>(instance_.families.size());
    const bool has_times = !instance_.setup_tables.empty();
    std::string text = has_times ? "setups,from,to,time,cost\n" : "setups,from,to,cost\n";
    std::set<std::pair<std::optional<int>, std::optional<int>>> written;
    for (const Line& line : instance_.lines) {
      const auto times = line.setup_table;
      const auto costs = line.setup_cost_table;
      if ((!times && !costs) || !written.emplace(times, costs).second) continue;
      if (written.size() * size * size >= max_csv_rows)
        throw InputError("setups.csv would pass 2,000,000 rows; write the instance as .json");
      for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
          std::vector<std::string> row{table_of(line), family(from), family(to)};
          if (has_times)
            row.push_back(changeover(times ? instance_.setup_tables[*times].times[from][to] : 0));
          row.push_back(cost(costs ? instance_.setup_cost_tables[*costs].costs[from][to] : 0));
          text += csv_line(row);
        }
      }
    }
    return text;
  }

  /// Dates hold whole seconds, in years near ours. Failing that, all points in time are numbers.
  [[nodiscard]] bool dates_are_exact() const {
    const auto unit = seconds_in(units_.time_unit);
    if (!units_.origin || !unit) return false;
    const Ratio tick(*unit, units_.ticks_per_unit);
    constexpr std::int64_t century = 3'155'760'000;
    const auto exact = [&](std::optional<Time> time) {
      return !time || (*time % tick.denominator() == 0 &&
                       std::abs(*time / tick.denominator()) <= century / tick.numerator());
    };
    const auto breaks_are_exact = [&](const Calendar& calendar) {
      return std::ranges::all_of(calendar.breaks, exact, &Break::from) &&
             std::ranges::all_of(calendar.breaks, exact, &Break::to);
    };
    return std::ranges::all_of(instance_.calendars, breaks_are_exact) &&
           std::ranges::all_of(instance_.lines, exact, &Line::available) &&
           std::ranges::all_of(instance_.jobs, [&](const Job& job) {
             return exact(job.release) && exact(job.due) && exact(job.deadline);
           });
  }

  [[nodiscard]] std::string family(std::optional<int> index) const {
    return index ? csv_text(instance_.families[*index]) : "";
  }
  [[nodiscard]] std::string duration(Time time) const {
    return number(time, units_.ticks_per_unit);
  }
  [[nodiscard]] std::string changeover(std::optional<Time> time) const {
    return time ? duration(*time) : "forbidden";
  }
  [[nodiscard]] std::string point(std::optional<Time> time) const {
    if (!time) return "";
    return use_dates_ ? format_time(units_, *time) : duration(*time);
  }
  [[nodiscard]] std::string cost(Cost amount) const { return number(amount, units_.cost_scale); }
  [[nodiscard]] std::string rate(Cost per_tick) const {
    const Ratio per_unit = Ratio(per_tick) * Ratio(units_.ticks_per_unit, units_.cost_scale);
    return number(per_unit.numerator(), per_unit.denominator());
  }

  const Instance& instance_;
  const Units& units_;
  bool use_dates_;
  bool has_setup_costs_;
};

}  // namespace

TableTexts format_tables(const Instance& instance) {
  const TablesWriter writer(instance);
  return {.jobs = {"jobs.csv", writer.jobs()},
          .lines = TableText{"lines.csv", writer.lines()},
          .setups = TableText{"setups.csv", writer.setups()},
          .settings = TableText{"settings.csv", writer.settings()},
          .breaks = TableText{"breaks.csv", writer.breaks()}};
}

void write_jobs_table(const std::filesystem::path& path, const Instance& instance) {
  const std::string& unit = instance.units.time_unit;
  const auto needs_table = [&](const Line& line) {
    const auto suffix = suffix_of(line.id);
    const bool ends_as_unit =
        unit.empty() && suffix && suffix->bracketed && suffix->unit.is_stated();
    return line.setup_table || line.available != 0 || line.calendar || ends_as_unit ||
           line.setup_cost_table || line.fixed_cost != 0;
  };
  if (instance.units.origin || instance.makespan_weight != 0 ||
      std::ranges::any_of(instance.lines, needs_table)) {
    throw InputError(path.string() +
                     ": one table cannot hold this instance's setups, dates, breaks, makespan or "
                     "lines; write it to a folder, by a name with no extension");
  }
  write_file(path, marked_for_spreadsheets(
                       TablesWriter(instance).jobs(unit.empty() ? "" : " (" + unit + ")")));
}

}  // namespace hopt
