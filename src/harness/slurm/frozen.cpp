#include "harness/slurm/frozen.hpp"

#include "io/instance_json.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

fs::path instance_path(const fs::path& slurm_folder, const std::string& hash) {
  return slurm_folder / "instances" / (file_name_of(hash) + ".json");
}

}  // namespace

fs::path task_path(const fs::path& results, const std::string& job, const std::string& number) {
  return results / "slurm" / job / (number + task_extension);
}

void freeze_instance(const fs::path& results, const Experiment& experiment,
                     const std::string& hash) {
  write_file(instance_path(results / "slurm", hash), instance_json(experiment.instances.at(hash)));
}

Experiment read_task(const fs::path& path) {
  Experiment experiment{.plan = parse_plan(read_file(path))};
  for (const PlannedRun& run : experiment.plan.runs) {
    if (experiment.instances.contains(run.instance.hash)) continue;
    const fs::path file =
        instance_path(fs::absolute(path).parent_path().parent_path(), run.instance.hash);
    experiment.instances[run.instance.hash] = parse_instance_json(read_file(file), file);
  }
  return experiment;
}

}  // namespace hopt
