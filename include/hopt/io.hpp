// Instances and solutions as files; see docs/formats.md and docs/spreadsheets.md.
// Bad input throws InputError.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "hopt/errors.hpp"
#include "hopt/instance.hpp"
#include "hopt/solution.hpp"

namespace hopt {

/// What a file may leave open. Empty means: tell from the file, or refuse it as ambiguous.
struct ReadOptions {
  /// "json", "csv", "wtsds", "pessoa", "vallada", "oas", "airland" or "common-due-date".
  std::string format{};
  std::string time_unit{};     ///< Of a table's numbers: "seconds", "minutes", "hours" or "days".
  std::string date_order{};    ///< "dmy", "mdy" or "ymd".
  std::string decimal_mark{};  ///< "point" or "comma".
  /// When a date with no time of day falls due: at the "start" or the "end" of that day.
  std::string due_time{};
  std::string origin{};        ///< The date and time at which a table's plan begins.
  std::optional<int> lines{};  ///< How many identical lines, where the file does not say.
  std::function<void(const std::string&)> on_warning{};
  /// "makespan": the latest end is the only cost, whatever the file says, and no job is rejected.
  std::string minimise{};
};

/// A validated instance from JSON, a folder of tables, a jobs table or a benchmark file.
Instance read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// As read_instance for a folder, from CSV texts in memory. The keys are the tables' names: "jobs"
/// and any of "lines", "setups", "breaks" and "settings". Messages name a table by its key.
Instance read_tables(std::map<std::string, std::string> tables, const ReadOptions& options = {});

/// JSON if the path ends in .json or is a device; a folder of tables if it has no extension or
/// is a folder; one jobs table if it ends in .csv and the instance needs no more.
void write_instance(const std::filesystem::path& path, const Instance& instance);

/// Throws InputError too if the solution breaks a rule of the instance. With earliness, its cost is
/// that of its order's cheapest times.
Solution read_solution(const std::filesystem::path& path, const Instance& instance);

/// A table if the path ends in .csv, and otherwise JSON. Checks the schedule first.
void write_solution(const std::filesystem::path& path, const Instance& instance,
                    const Solution& solution);

}  // namespace hopt
