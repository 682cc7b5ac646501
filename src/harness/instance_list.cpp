#include "harness/instance_list.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <limits>
#include <map>

#include "harness/best_known.hpp"
#include "harness/grid.hpp"
#include "harness/instance_copies.hpp"
#include "harness/instance_groups.hpp"
#include "io/benchmarks.hpp"
#include "io/read_options.hpp"
#include "model/generator.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

/// The folder that a path starts from, and the rest of it.
std::pair<fs::path, std::string> split_path(const Yaml& value, const fs::path& folder,
                                            const ExperimentOptions& options) {
  constexpr std::string_view data = "{data}/";
  const std::string& text = value.one_line();
  if (text != "{data}" && !text.starts_with(data)) return {folder, text};
  if (!options.data) value.fail("this experiment needs --data DIR, the folder of its instances");
  return {*options.data, text.substr(std::min(data.size(), text.size()))};
}

std::string glob_escaped(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("*?[\\").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

/// As text, but with runs of digits by their value: plant-70 comes before plant-148.
std::string natural_key(const std::string& text) {
  std::string key;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789", at), text.size()) - at;
    key += digits > 0 ? fmt::format("{:0>20}", text.substr(at, digits)) : text.substr(at, 1);
    at += std::max<std::size_t>(digits, 1);
  }
  return key;
}

std::vector<fs::path> matching_paths(const Yaml& value, const fs::path& folder,
                                     const ExperimentOptions& options) {
  const auto [base, pattern] = split_path(value, folder, options);
  if (fs::exists(status_at(base / pattern)) || pattern.find_first_of("*?[") == std::string::npos) {
    return {base / pattern};
  }
  glob_t found{};
  glob((fs::path(glob_escaped(base.string())) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::map<std::pair<std::string, std::string>, fs::path> sorted;
  for (std::size_t index = 0; index < found.gl_pathc; ++index) {
    const fs::path path = found.gl_pathv[index];
    if (path.filename() != best_known_file) sorted[{natural_key(path), path}] = path;
  }
  globfree(&found);
  if (sorted.empty()) value.fail(fmt::format("no file matches {}", (base / pattern).string()));
  return mapped(sorted, [](const auto& entry) { return entry.second; });
}

/// With `cases`, airland9.txt stands for airland9-1, airland9-2 and so on.
std::vector<fs::path> with_cases(const std::vector<fs::path>& files, const Yaml* cases) {
  if (cases == nullptr) return files;
  std::vector<fs::path> paths;
  for (const fs::path& file : files) {
    for (const Yaml& each : cases->one_or_more())
      paths.push_back(file.parent_path() / (file.stem().string() + "-" + each.one_line()));
  }
  return paths;
}

std::vector<ListedInstance> read_files(const Yaml& entry, const fs::path& folder,
                                       const ExperimentOptions& options) {
  ReadOptions reading{.on_warning = options.warn};
  for (const ReadOptionInfo& option : read_option_list()) {
    const Yaml* value = entry.find(option.key);
    if (value == nullptr) continue;
    const std::string& text = value->one_line();
    value->blame([&] { set_read_option(reading, option.key, text); });
  }
  const Yaml& file = entry.kind == Yaml::Kind::map ? entry.at("file") : entry;
  std::vector<ListedInstance> listed;
  for (const fs::path& match :
       with_cases(matching_paths(file, folder, options), entry.find("cases"))) {
    fs::path path = fs::absolute(match).lexically_normal();
    if (!path.has_filename()) path = path.parent_path();
    Instance instance = file.blame([&] { return read_instance(match, reading); });
    listed.push_back({std::move(instance), {.name = name_in_path(path)}, path});
  }
  return listed;
}

void set_generator_key(const Yaml& value, GeneratorSettings& settings) {
  if (value.name == "kind")
    settings.kind = value.choice(mapped(generator_kinds(), &GeneratorKind::name));
  if (value.name == "jobs") settings.jobs = value.count(1, limits::jobs);
  if (value.name == "lines") settings.lines = value.count(1, limits::lines);
  if (value.name == "seed")
    settings.seed = value.whole(0, std::numeric_limits<std::int64_t>::max());
  if (value.name == "load") settings.load = value.number(0, 1000);
  if (value.name == "tightness") settings.tightness = value.number(0, 1);
  if (value.name == "eligibility") settings.eligibility = value.number(0, 1);
  if (value.name == "cells") settings.cells = value.count(0, limits::lines);
  if (value.name == "overlap") settings.overlap = value.number(0, limits::lines);
  if (value.name == "forbidden") settings.forbidden = value.number(0, 1);
}

std::vector<ListedInstance> generate_grid(const Yaml& grid) {
  constexpr std::int64_t most_job_line_pairs = 100'000'000;
  grid.allow_keys({"jobs", "lines", "seed", "load", "tightness", "eligibility", "cells", "overlap",
                   "forbidden", "kind"});
  if (grid.find("kind") == nullptr) std::ignore = grid.at("jobs");
  std::vector<GeneratorSettings> plants;
  std::int64_t pairs = 0;
  for (const std::vector<Yaml>& point : grid_points(grid.items)) {
    GeneratorSettings& settings = plants.emplace_back();
    for (const Yaml& value : point) {
      set_generator_key(value, settings);
      if (value.name != "jobs" && value.name != "kind") settings.name += setting_text(value);
    }
    const GeneratorKind& kind = *grid.blame([&] { return &validated_kind(settings); });
    settings.name =
        kind.names_itself ? "" : fmt::format("cable-{}{}", settings.jobs, settings.name);
    pairs += kind.size(settings);
  }
  if (pairs > most_job_line_pairs) {
    grid.fail(fmt::format("jobs x lines add up to more than {}", most_job_line_pairs));
  }
  return mapped(plants, [&](const GeneratorSettings& settings) {
    ListedInstance listed{grid.blame([&] { return generate(settings); })};
    listed.info.name = listed.instance.name;
    return listed;
  });
}

void check_keys(const Yaml& entry) {
  if (entry.kind != Yaml::Kind::map) return;
  std::vector<std::string> keys{"file",     "generate", "name",  "budgets",      "best_known",
                                "min_jobs", "max_jobs", "group", "group_pattern"};
  if (entry.find("generate") == nullptr) {
    keys.emplace_back("cases");
    for (const ReadOptionInfo& option : read_option_list()) keys.push_back(option.key);
  }
  entry.allow_keys(keys);
  if ((entry.find("file") == nullptr) == (entry.find("generate") == nullptr)) {
    entry.fail("an instance needs either 'file' or 'generate'");
  }
}

void keep_sizes(const Yaml& entry, std::vector<ListedInstance>& listed) {
  const auto bound = [&](const char* key, int otherwise) {
    return entry.find(key) != nullptr ? entry.at(key).count(0, limits::jobs) : otherwise;
  };
  const int fewest = bound("min_jobs", 0);
  const int most = bound("max_jobs", limits::jobs);
  std::erase_if(listed, [&](const ListedInstance& each) {
    return std::ssize(each.instance.jobs) < fewest || std::ssize(each.instance.jobs) > most;
  });
  if (listed.empty()) entry.fail(fmt::format("no instance has from {} to {} jobs", fewest, most));
}

void describe_content(ListedInstance& listed) {
  listed.info.hash = hash_of(listed.instance);
  listed.info.jobs = static_cast<int>(listed.instance.jobs.size());
  listed.info.lines = static_cast<int>(listed.instance.lines.size());
  listed.info.cost_scale = listed.instance.units.cost_scale;
}

std::vector<ListedInstance> read_entry(const Yaml& entry, const Yaml& experiment,
                                       const fs::path& folder, const ExperimentOptions& options) {
  check_keys(entry);
  const Yaml* grid = entry.find("generate");
  auto listed = grid != nullptr ? generate_grid(*grid) : read_files(entry, folder, options);
  keep_sizes(entry, listed);
  assign_groups(entry, experiment, listed);  // By the file's name, before `name` replaces it.
  for (const char* key : {"name", "best_known"}) {
    if (entry.find(key) != nullptr && listed.size() > 1) {
      entry.at(key).fail(fmt::format("{} fits one instance, but here are {}", key, listed.size()));
    }
  }
  for (ListedInstance& each : listed) {
    describe_content(each);
    each.place = {.file = entry.file, .line = entry.line, .column = entry.column};
    if (const Yaml* name = entry.find("name")) each.info.name = name->one_line();
    if (const Yaml* value = entry.find("best_known")) {
      each.info.best_known = read_cost(*value, each.instance.units);
    }
    if (const Yaml* budgets = entry.find("budgets")) {
      each.budgets = read_budgets(*budgets, options.time_scale);
    }
  }
  return listed;
}

/// Files of one name from different folders take their folder's name too.
void separate_names(std::vector<ListedInstance>& listed) {
  std::map<std::string, int> uses;
  for (const ListedInstance& each : listed) ++uses[each.info.name];
  std::map<std::string, int> lines;
  for (ListedInstance& each : listed) {
    const std::string name = each.info.name;
    if (uses[name] > 1) each.info.name = each.path.parent_path().filename() / name;
    const auto [first, is_new] = lines.try_emplace(each.info.name, each.place.line);
    if (is_new) continue;
    each.place.fail(
        fmt::format("line {} also gives an instance named {}; remove one, or add 'name'",
                    first->second, in_quotes(name)));
  }
}

}  // namespace

fs::path path_in_experiment(const Yaml& value, const fs::path& folder,
                            const ExperimentOptions& options) {
  const auto [base, rest] = split_path(value, folder, options);
  return base / rest;
}

std::vector<ListedInstance> read_instances(const Yaml& experiment, const fs::path& folder,
                                           const ExperimentOptions& options) {
  std::vector<ListedInstance> listed;
  for (const Yaml& entry : experiment.at("instances").one_or_more()) {
    std::ranges::move(read_entry(entry, experiment, folder, options), std::back_inserter(listed));
  }
  separate_names(listed);
  return listed;
}

}  // namespace hopt
