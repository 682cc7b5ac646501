#include "records/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "hopt/errors.hpp"
#include "io/instance_json.hpp"
#include "records/grouping.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

/// A pipe among the files would make its reader wait for ever.
std::string read_stored(const fs::path& path) {
  if (!fs::is_regular_file(status_at(path))) throw InputError("it is not a readable file");
  return read_file(path, 4 * max_file_bytes);
}

/// Hidden files are unfinished writes, or another system's metadata.
bool is_stored_name(const fs::path& path) {
  return path.extension() == ".json" && !path.filename().string().starts_with('.');
}

void collect_files(const fs::path& folder, std::vector<fs::path>& files) {
  const bool holds_ours = folder.filename() == "records" || folder.filename() == "plans";
  std::error_code error;
  for (const fs::directory_entry& entry : entries_in(folder)) {
    if (holds_ours && is_stored_name(entry.path())) {
      files.push_back(entry.path());
    } else if (entry.is_directory(error) &&
               (!entry.is_symlink(error) || entry.path().filename() == "records")) {
      collect_files(entry.path(), files);
    }
  }
}

/// From the results folder.
fs::path output_path(const PlannedRun& run, bool failed) {
  return "command-output" / record_path({}, run, failed).filename().replace_extension(".log");
}

bool replaces(const RunPlan& plan, const fs::path& earlier) {
  try {
    const RunPlan other = parse_plan(read_stored(earlier));
    return other.origin == plan.origin && other.experiment.name == plan.experiment.name &&
           other.experiment.time_scale == plan.experiment.time_scale;
  } catch (const InputError&) {
    return false;
  }
}

/// Where neither plans nor records state an instance's cost scale, its copy may.
void recover_cost_scales(const fs::path& folder, std::vector<RunResult>& runs) {
  std::map<std::string, std::optional<std::int64_t>> scales;
  for (const RunResult& result : runs) {
    const InstanceInfo& info = result.run.instance;
    if (info.cost_scale || !result.record || !scales.try_emplace(info.hash).second) continue;
    const auto instance = stored_instance(folder / result.record->file, info.hash);
    if (instance) scales[info.hash] = instance->units.cost_scale;
  }
  for (RunResult& result : runs) {
    InstanceInfo& info = result.run.instance;
    if (!info.cost_scale) info.cost_scale = scales[info.hash];
  }
}

}  // namespace

Results load_results(const fs::path& folder, const std::optional<RunPlan>& only) {
  std::error_code error;
  const fs::path root = fs::canonical(folder, error);
  if (!error) std::ignore = fs::directory_iterator(root, error);
  if (error) {
    throw InputError(
        fmt::format("{}: cannot read the folder: {}", folder.string(), error.message()));
  }
  std::vector<fs::path> files;
  collect_files(root, files);
  std::sort(files.begin(), files.end());

  Results results;
  std::vector<RunPlan> plans;
  std::vector<Record> records;
  for (const fs::path& file : files) {
    try {
      if (file.parent_path().filename() == "plans") {
        plans.push_back(parse_plan(read_stored(file)));
      } else {
        Record& record = records.emplace_back(parse_record(read_stored(file)));
        record.file = file.lexically_relative(root).string();
        record.lines = std::vector<RecordedLine>();
        record.rejected = std::vector<std::string>();
      }
    } catch (const InputError& cause) {
      results.damaged.push_back({file.lexically_relative(root).string(), cause.what()});
    }
  }
  results.experiments = only ? std::vector{results_of_plan(*only, records)}
                             : group_by_experiment(std::move(plans), records);
  for (ExperimentResults& experiment : results.experiments)
    recover_cost_scales(root, experiment.runs);
  return results;
}

fs::path record_path(const fs::path& folder, const PlannedRun& run, bool failed) {
  return folder / "records" / (file_name_of(run.id) + (failed ? ".failed.json" : ".json"));
}

fs::path instance_copy_path(const fs::path& folder, const std::string& hash) {
  return folder / "instance-copies" / (file_name_of(hash) + ".json");
}

std::optional<Instance> stored_instance(const fs::path& record, const std::string& hash) {
  const fs::path path = instance_copy_path(record.parent_path().parent_path(), hash);
  if (!fs::exists(status_at(path))) return std::nullopt;
  try {
    return parse_instance_json(read_stored(path), path);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Record> stored_record(const fs::path& folder, const PlannedRun& run, bool failed) {
  const fs::path path = record_path(folder, run, failed);
  if (!fs::exists(status_at(path))) return std::nullopt;
  try {
    Record record = parse_record(read_stored(path));
    if (record.failure.has_value() != failed || record.run.id != run.id) return std::nullopt;
    return record;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_done(const fs::path& folder, const PlannedRun& run) {
  return stored_record(folder, run, false).has_value();
}

void save_record(const fs::path& folder, Record record, const std::string& output) {
  const bool failed = record.failure.has_value();
  if (const std::optional<Record> earlier = stored_record(folder, record.run, true)) {
    record.earlier_failures = earlier->earlier_failures;
    record.earlier_failures.push_back({earlier->finished_at, *earlier->failure});
  }
  if (!output.empty()) {
    record.output_file = output_path(record.run, failed);
    write_file(folder / record.output_file, output);
  }
  write_file(record_path(folder, record.run, failed), to_text(record));
  std::error_code ignored;
  if (!failed) fs::remove(record_path(folder, record.run, true), ignored);
}

void save_plan(const fs::path& folder, const RunPlan& plan) {
  const std::string text = to_text(plan);
  const std::string prefix = file_name_of(plan.experiment.name) + "-";
  const fs::path path = folder / "plans" / (prefix + content_hash(text) + ".json");
  // Listed before ours is written, so that two sweeps that start together cannot remove each other.
  std::vector<fs::path> others;
  collect_files(path.parent_path(), others);
  write_file(path, text);
  for (const fs::path& other : others) {
    if (other == path || !other.filename().string().starts_with(prefix)) continue;
    std::error_code ignored;
    if (replaces(plan, other)) fs::remove(other, ignored);
  }
}

std::optional<fs::path> set_aside(const fs::path& folder, const std::set<std::string>& ids) {
  const auto numbered = [&](int number) { return folder / fmt::format("replaced-{}", number); };
  int number = 1;
  while (fs::exists(numbered(number))) ++number;
  std::optional<fs::path> place;
  for (const std::string& id : ids) {
    for (const bool failed : {false, true}) {
      const PlannedRun run{.id = id};
      for (const fs::path& file :
           {record_path(folder, run, failed), folder / output_path(run, failed)}) {
        if (!fs::exists(file)) continue;
        if (!place) fs::create_directory(place.emplace(numbered(number)));
        fs::rename(file, *place / file.filename());
      }
    }
  }
  return place;
}

void clear_unfinished_writes(const fs::path& folder) {
  clear_temporaries(folder);
  std::error_code ignored;
  for (const fs::directory_entry& entry : entries_in(folder)) {
    if (entry.is_directory(ignored)) clear_temporaries(entry.path());
  }
}

}  // namespace hopt
