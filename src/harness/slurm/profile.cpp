#include "harness/slurm/profile.hpp"

#include "harness/slurm/variables.hpp"

namespace hopt {
namespace {

std::string text_at(const Yaml& root, const char* key) {
  return root.find(key) != nullptr ? root.at(key).one_line() : std::string();
}

std::vector<Yaml> items_at(const Yaml& root, const char* key) {
  const Yaml* list = root.find(key);
  if (list == nullptr) return {};
  return list->kind == Yaml::Kind::list ? list->items : list->one_or_more();
}

std::optional<int> count_at(const Yaml& root, const char* key, int lowest) {
  if (root.find(key) == nullptr) return std::nullopt;
  return root.at(key).count(lowest, 4'000'000);
}

std::string read_memory(const Yaml& value) {
  const std::string& text = value.one_line();
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::string unit = lowercased(text.substr(digits));
  for (const std::string letter : {"k", "m", "g", "t"}) {
    if (digits > 0 && (unit == letter || unit == letter + "b")) return text.substr(0, digits + 1);
  }
  if (unit.empty()) return text;  // Slurm reads megabytes.
  value.fail("memory must be a whole number and a unit, such as 1500M or 2G, not " +
             in_quotes(text));
}

std::vector<std::string> read_sbatch_options(const Yaml& map) {
  std::vector<std::string> options;
  for (const Yaml& option : items_at(map, "sbatch_options")) {
    if (!option.one_line().starts_with('-')) {
      option.fail("an sbatch option starts with a dash, as in --constraint=avx2");
    }
    options.push_back(option.scalar);
  }
  return options;
}

}  // namespace

ClusterProfile read_profile(const std::filesystem::path& path, const WarningSink& warn) {
  const Yaml root =
      read_yaml(path, "hopt-cluster/1",
                {"partition", "account", "qos", "memory", "modules", "setup", "sbatch_options",
                 "launcher", "array_limit", "throttle", "runs_per_task", "requeues"},
                warn);
  ClusterProfile profile{.partition = text_at(root, "partition"),
                         .account = text_at(root, "account"),
                         .qos = text_at(root, "qos"),
                         .launcher = text_at(root, "launcher"),
                         .array_limit = count_at(root, "array_limit", 1),
                         .throttle = count_at(root, "throttle", 1)};
  profile.runs_per_task = count_at(root, "runs_per_task", 1).value_or(profile.runs_per_task);
  profile.requeues = count_at(root, "requeues", 0).value_or(profile.requeues);
  if (const Yaml* memory = root.find("memory")) profile.memory = read_memory(*memory);
  for (const Yaml& name : items_at(root, "modules")) profile.modules.push_back(name.one_line());
  for (const Yaml& line : items_at(root, "setup")) profile.setup.push_back(line.text());
  profile.sbatch_options = read_sbatch_options(root);
  return profile;
}

std::vector<std::string> read_method_sbatch_options(const Yaml& method) {
  std::vector<std::string> options = read_sbatch_options(method);
  if (options_in(as_directives(options)).contains("clusters")) {
    method.at("sbatch_options")
        .fail("name the cluster in the profile: the report job can only wait for jobs on its own");
  }
  return options;
}

}  // namespace hopt
