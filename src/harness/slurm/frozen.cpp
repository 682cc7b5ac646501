#include "harness/slurm/frozen.hpp"

#include "harness/instance_copies.hpp"
#include "hopt/errors.hpp"
#include "io/instance_json.hpp"
#include "support/files.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

fs::path instance_path(const fs::path& task, const std::string& hash) {
  const fs::path slurm_folder = fs::absolute(task).parent_path().parent_path();
  const fs::path copy = instance_copy_path(slurm_folder.parent_path(), hash);
  // Version 1.0 kept its copies here, and its jobs may still be waiting.
  const fs::path older = slurm_folder / "instances" / copy.filename();
  return fs::exists(older) ? older : copy;
}

}  // namespace

fs::path task_path(const fs::path& results, const std::string& job, const std::string& number) {
  return results / "slurm" / job / (number + task_extension);
}

std::vector<std::string> runs_in_task(const fs::path& path) try {
  return mapped(parse_plan(read_file(path)).runs, &PlannedRun::id);
} catch (const InputError&) {
  return {};
}

Experiment read_task(const fs::path& path) {
  Experiment experiment{.plan = parse_plan(read_file(path))};
  for (const PlannedRun& run : experiment.plan.runs) {
    if (experiment.instances.contains(run.instance.hash)) continue;
    const fs::path file = instance_path(path, run.instance.hash);
    experiment.instances[run.instance.hash] = parse_instance_json(read_file(file), file);
  }
  return experiment;
}

}  // namespace hopt
