#include "harness/instance_copies.hpp"

#include "io/instance_json.hpp"
#include "support/files.hpp"

namespace hopt {

std::string hash_of(Instance instance) {
  instance.name.clear();
  return content_hash(instance_json(instance));
}

void save_instance_copies(const fs::path& results, const Experiment& experiment) {
  for (const auto& [hash, instance] : experiment.instances) {
    const fs::path copy = instance_copy_path(results, hash);
    if (fs::exists(copy)) continue;
    // Results are often published where the instances must not be.
    const fs::path ignore_file = copy.parent_path() / ".gitignore";
    if (!fs::exists(ignore_file)) write_file(ignore_file, "*\n");
    write_file(copy, instance_json(instance));
  }
}

}  // namespace hopt
