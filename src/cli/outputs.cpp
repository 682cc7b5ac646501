#include "cli/outputs.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <set>

#include "cli/commands.hpp"
#include "hopt/io.hpp"
#include "io/solution_json.hpp"
#include "io/tables/tables.hpp"
#include "report/schedule_output.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

bool is_standard_output(const fs::path& path) {
  struct stat named {};
  struct stat ours {};
  return stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &ours) == 0 &&
         named.st_dev == ours.st_dev && named.st_ino == ours.st_ino;
}

/// Devices and pipes have no extension to go by, and get JSON.
bool gets_json(const fs::path& path) {
  if (path.has_extension()) return lowercase_extension(path) == ".json";
  return path.string().starts_with("/dev/") || fs::is_other(status_at(path)) ||
         is_standard_output(path);
}

bool is_table_of(const fs::path& file, const fs::path& folder) {
  return has_name_of_table(file) && are_one_file(fs::absolute(file).parent_path(), folder);
}

bool try_to_write(const fs::path& path, const Instance& instance, const StatedSolution& solution) {
  try {
    write_schedule(path, instance, solution);
    return true;
  } catch (const std::exception& error) {
    print_error(error.what());
    return false;
  }
}

}  // namespace

void protect_input(const fs::path& output, const fs::path& input) {
  if (are_one_file(output, input) || is_table_of(output, input)) {
    throw InputError(
        fmt::format("{}: this output would overwrite the input {}; choose another name",
                    output.string(), input.string()));
  }
}

void check_schedule_outputs(const Paths& outputs, const fs::path& instance) {
  for (const fs::path& output : outputs) {
    protect_input(output, instance);
    require_writable(output);
    if (gets_json(output) ||
        std::set<std::string>{".csv", ".svg", ".html"}.contains(lowercase_extension(output)))
      continue;
    throw InputError(output.string() +
                     ": the extension picks the format, and must be .json, .csv, .svg or .html");
  }
}

bool includes_standard_output(const Paths& outputs) {
  return std::any_of(outputs.begin(), outputs.end(), is_standard_output);
}

Paths write_schedule_outputs(Paths outputs, const Instance& instance,
                             const StatedSolution& solution) {
  // mpirun kills a second after it warns, and the other formats can be made from the JSON.
  std::stable_partition(outputs.begin(), outputs.end(), gets_json);
  Paths written;
  for (const fs::path& output : outputs) {
    if (try_to_write(output, instance, solution)) written.push_back(output);
  }
  return written;
}

void rescue_solution(const Paths& written, const Instance& instance, const Solution& solution) {
  if (std::any_of(written.begin(), written.end(), gets_json)) return;
  const std::string name = fmt::format("hopt-rescued-{}-{}.json", std::time(nullptr), getpid());
  std::error_code ignored;
  for (const fs::path& folder : {fs::current_path(ignored), fs::temp_directory_path(ignored)}) {
    if (folder.empty() || !try_to_write(folder / name, instance, solution)) continue;
    print_warning("the schedule is saved in " + (folder / name).string());
    return;
  }
  print_warning("no file can be written, so the schedule follows on standard output");
  std::fputs(solution_json(instance, solution).c_str(), stdout);
}

}  // namespace hopt
