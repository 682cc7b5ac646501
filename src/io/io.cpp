// Chooses the reader or writer for a path.
#include "hopt/io.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/benchmarks.hpp"
#include "io/instance_json.hpp"
#include "io/named_schedule.hpp"
#include "io/read_options.hpp"
#include "io/schedule_csv.hpp"
#include "io/solution_json.hpp"
#include "io/tables/tables.hpp"
#include "io/text.hpp"
#include "io/understood.hpp"
#include "model/validate.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

std::string format_of(const fs::path& path, std::string_view text) {
  const std::string extension = lowercase_extension(path);
  if (looks_like_oas(text)) return "oas";
  if (extension == ".csv" || extension == ".tsv") return "csv";
  if (extension == ".json" || trimmed(text).starts_with('{')) return "json";
  if (looks_like_wtsds(text)) return "wtsds";
  if (looks_like_vallada(text)) return "vallada";
  if (looks_like_airland(text)) return "airland";
  if (looks_like_common_due_date(text)) return "common-due-date";
  if (looks_like_pessoa(text)) return "pessoa";
  if (lowercased(text.substr(0, 1U << 16U)).find("duration") != std::string::npos) return "csv";
  throw InputError(path.string() +
                   ": not an instance in any known format; if it is json, csv, wtsds, pessoa, "
                   "vallada, oas, airland or common-due-date, say so with --format");
}

Instance read_airland(std::string_view text, const BenchmarkCase& named,
                      const ReadOptions& options) {
  const std::string source = named.file.string();
  const std::string lines =
      named.which.empty() ? std::to_string(options.lines.value_or(1)) : named.which;
  if (options.lines && lines != std::to_string(*options.lines))
    throw InputError(fmt::format("{}: the name asks for {} lines, and --lines for {}", source,
                                 lines, *options.lines));
  Instance instance = parse_airland(text, source, lines, options.on_warning);
  instance.name = named.file.stem().string() + "-" + lines;
  if (named.which.empty() && !options.lines)
    options.on_warning(source + ": taking one line, as the file gives no count; see --lines");
  return instance;
}

Instance read_one_file(const fs::path& path, const ReadOptions& options,
                       std::size_t* job_rows) try {
  const BenchmarkCase named = case_named_by(path);
  const std::string source = named.file.string();
  std::string text = read_text(named.file, max_file_bytes, options.on_warning);
  if (trimmed(text).empty()) throw InputError(source + ": the file is empty");
  const std::string format = options.format.empty() ? format_of(named.file, text) : options.format;
  if (format == "airland") return read_airland(text, named, options);
  if (format == "common-due-date") return parse_common_due_date(text, source, named.which);
  if (!named.which.empty())
    throw InputError(fmt::format("{}: there is no such file, and {} holds only one instance",
                                 path.string(), source));
  if (format == "json") return parse_instance_json(text, source);
  if (format == "wtsds") return parse_wtsds(text, source);
  if (format == "vallada") return parse_vallada(text, source);
  if (format == "oas") return parse_oas(text, source);
  if (format == "csv") {
    warn_of_unread_tables(path, options.on_warning);
    return parse_tables({.jobs = {source, std::move(text)}}, options, job_rows);
  }
  const auto lines = options.lines ? options.lines : pessoa_line_count(path.stem().string());
  if (!lines) {
    throw InputError(source +
                     ": a pessoa file has its number of lines in its name, as in wt50-4m-1, and "
                     "this one has not; give it with --lines");
  }
  return parse_pessoa(text, source, *lines);
} catch (const InvalidInstance& error) {
  throw InputError(path.string() + ": " + error.what());
}

Instance read_folder(const fs::path& path, const ReadOptions& options, std::size_t* job_rows) {
  if (!options.format.empty() && options.format != "csv") {
    throw InputError(
        fmt::format("{}: this is a folder, not a {} file", path.string(), options.format));
  }
  return parse_tables(read_table_folder(path, options.on_warning), options, job_rows);
}

void warn_of_free_lateness(const Instance& instance, const std::string& source,
                           const WarningSink& warn) {
  const auto has_due = [](const Job& job) { return job.due.has_value(); };
  const auto pays = [](const Job& job) {
    return job.due &&
           (job.late_penalty > 0 || job.tardiness_weight > 0 || job.earliness_weight > 0);
  };
  if (std::ranges::any_of(instance.jobs, pays)) return;
  if (const auto costs = costs_that_never_apply(instance); !costs.empty()) {
    const char* why =
        "a job is late only after its \"due\", which may be 0, whereas a deadline cannot be missed";
    warn(source + ": " + costs[0] + ", never applies; " +
         (has_earliness(instance) ? "add \"due\"" : why));
  } else if (std::ranges::any_of(instance.jobs, has_due)) {
    warn(source +
         ": jobs have due dates but none has a late_penalty or a tardiness_weight, so lateness "
         "costs nothing and the due dates have no effect");
  }
}

/// One cost for each unit of time until the last job ends, and no other.
void keep_only_makespan(Instance& instance) {
  instance.makespan_weight = 1;
  instance.units.cost_scale = instance.units.ticks_per_unit;
  instance.setup_weight = 0;
  instance.setup_cost_tables.clear();
  for (Line& line : instance.lines) {
    line.fixed_cost = 0;
    line.setup_cost_table.reset();
  }
  for (Job& job : instance.jobs) {
    job.late_penalty = job.tardiness_weight = job.earliness_weight = 0;
    job.line_costs.clear();
    job.reject_penalty = job.durations.empty() ? std::optional<Cost>(0) : std::nullopt;
  }
}

void settle_objective(Instance& instance, const std::string& source, const ReadOptions& options) {
  if (options.minimise.empty()) return warn_of_free_lateness(instance, source, options.on_warning);
  keep_only_makespan(instance);
  try {
    validate(instance);  // Jobs that could be rejected must now fit.
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: with --minimise makespan: {}", source, error.what()));
  }
}

bool is_device(const fs::path& path) {
  return path == "/dev/stdout" || path.parent_path() == "/dev/fd" || fs::is_other(status_at(path));
}

[[noreturn]] void out_of_memory(const fs::path& path) {
  throw InputError(path.string() + ": the input is too large for this process's memory limit");
}

}  // namespace

Instance read_instance(const fs::path& path, const ReadOptions& options) {
  return read_instance(path, options, nullptr);
}

Instance read_instance(const fs::path& path, const ReadOptions& options,
                       std::size_t* job_rows) try {
  const ReadOptions checked = checked_options(options);
  Instance instance =
      (fs::is_directory(status_at(path)) ? read_folder : read_one_file)(path, checked, job_rows);
  if (instance.name.empty()) instance.name = name_in_path(path);
  settle_objective(instance, path.string(), checked);
  return instance;
} catch (const std::bad_alloc&) {
  out_of_memory(path);
}

Instance read_tables(std::map<std::string, std::string> tables, const ReadOptions& options) try {
  const ReadOptions checked = checked_options(options);
  Instance instance = parse_tables(named_tables(std::move(tables), checked.on_warning), checked);
  if (instance.name.empty()) instance.name = "tables";
  settle_objective(instance, "jobs", checked);
  return instance;
} catch (const std::bad_alloc&) {
  out_of_memory("tables");
}

void write_instance(const fs::path& path, const Instance& instance) {
  validate(instance);
  if (path.empty()) throw InputError("the output path is empty");
  const std::string extension = lowercase_extension(path);
  if (extension == ".json" || is_device(path)) {
    require_writable(path);
    write_file(path, instance_json(instance));
  } else if (extension.empty() || fs::is_directory(status_at(path))) {
    write_table_folder(path, instance);
  } else if (extension == ".csv") {
    require_writable(path);
    write_jobs_table(path, instance);
  } else {
    throw InputError(path.string() + ": an instance is written as .json, as .csv or into a folder");
  }
}

StatedSolution read_stated_solution(const fs::path& path, const Instance& instance,
                                    const ReadOptions& options) try {
  const std::string text = read_text(path);
  const std::string source = path.string();
  if (lowercase_extension(path) != ".csv") return parse_solution_json(text, instance, source);
  Solution solution = matched_solution(parse_schedule_csv(text, source), instance, source);
  if (!has_earliness(instance)) return solution;
  return at_stated_times(solution,
                         times_in_schedule_csv(text, source, instance, solution.schedule, options),
                         instance, source);
} catch (const std::bad_alloc&) {
  out_of_memory(path);
}

Solution read_solution(const fs::path& path, const Instance& instance) {
  Solution solution = read_stated_solution(path, instance);
  const Cost cheapest = check(instance, solution.schedule).objective();
  // Where the same order is cheaper, that refutes what the file claims.
  if (cheapest < std::exchange(solution.objective, cheapest)) solution.status = Status::feasible;
  if (solution.lower_bound > cheapest) solution.lower_bound.reset();
  return solution;
}

void write_solution(const fs::path& path, const Instance& instance, const Solution& solution) {
  write_file(path, lowercase_extension(path) == ".csv" ? schedule_csv(instance, solution.schedule)
                                                       : solution_json(instance, solution));
}

}  // namespace hopt
