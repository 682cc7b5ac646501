#include "cli/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <utility>

#include "cli/commands.hpp"
#include "cli/outputs.hpp"
#include "hopt/errors.hpp"
#include "hopt/io.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

// A solve that ends sooner has nothing to lose, and is spared the writing.
constexpr std::chrono::seconds first_write{2};

/// Devices and pipes have no folder to keep one in.
std::vector<fs::path> checkpoint_paths(const std::vector<fs::path>& outputs) {
  std::vector<fs::path> paths;
  for (const fs::path& output : outputs) {
    if (!output.has_extension() || fs::is_other(status_at(output))) continue;
    const fs::path path = fs::path(output).replace_extension(".checkpoint.json").lexically_normal();
    if (std::ranges::count(paths, path) == 0) paths.push_back(path);
  }
  return paths;
}

std::optional<Cost> cost_in(const fs::path& path, const Instance& instance) {
  if (!fs::is_regular_file(status_at(path))) return std::nullopt;
  try {
    return read_solution(path, instance).objective;
  } catch (const InputError&) {
    return std::nullopt;  // It is of another instance.
  }
}

}  // namespace

std::optional<fs::path> schedule_to_resume(const std::vector<fs::path>& outputs) {
  std::vector<fs::path> candidates = checkpoint_paths(outputs);
  for (const char* extension : {".json", ".csv"}) {
    for (const fs::path& output : outputs) {
      if (lowercase_extension(output) == extension) candidates.push_back(output);
    }
  }
  for (const fs::path& path : candidates) {
    if (fs::is_regular_file(status_at(path))) return path;
  }
  return std::nullopt;
}

Checkpoint::Checkpoint(const std::vector<fs::path>& outputs, const fs::path& instance_path,
                       const Instance& instance)
    : instance_(instance) {
  for (const fs::path& path : checkpoint_paths(outputs)) {
    protect_input(path, instance_path);
    for (const fs::path& output : outputs) {
      if (fs::absolute(output).lexically_normal() != fs::absolute(path).lexically_normal())
        continue;
      throw InputError(fmt::format(
          "{}: another output keeps its checkpoint there; choose another name", output.string()));
    }
    files_.push_back({path, cost_in(path, instance)});
  }
}

void Checkpoint::attach_to(Options& options) {
  if (files_.empty()) return;
  for (const File& file : files_) {
    if (!file.earlier_cost || options.start) continue;
    print_warning(fmt::format(
        "{} is left from an earlier solve, and stays until it is beaten; --resume goes on from it",
        file.path.string()));
  }
  options.on_checkpoint = [this](const Schedule& schedule, Cost cost) {
    const std::lock_guard lock(mutex_);
    offered_ = {.status = Status::feasible,
                .schedule = schedule,
                .objective = cost,
                .stats = {.search_objective = cost,
                          .wall_seconds = clock_.seconds(),
                          .stop_reason = "checkpoint"}};
    wake_.notify_one();
  };
  writer_ = std::jthread([this](const std::stop_token& stop) { write_until_stopped(stop); });
}

void Checkpoint::write_until_stopped(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  wake_.wait_for(lock, stop, first_write, [] { return false; });
  while (wake_.wait(lock, stop, [&] { return offered_.has_value(); }) && !stop.stop_requested()) {
    const Solution solution = *std::exchange(offered_, std::nullopt);
    lock.unlock();
    write(solution);
    lock.lock();
  }
}

void Checkpoint::write(const Solution& solution) {
  for (File& file : files_) {
    if (file.earlier_cost && *file.earlier_cost <= solution.objective) continue;
    try {
      write_solution(file.path, instance_, solution);
      file.earlier_cost.reset();
    } catch (const std::exception& error) {  // The search goes on, and the disk may recover.
      if (!std::exchange(file.failed, true)) print_warning(error.what());
    }
  }
}

void Checkpoint::remove(Cost final_cost) {
  writer_ = {};
  for (const File& file : files_) {
    std::error_code error;
    if (!file.earlier_cost || final_cost <= *file.earlier_cost) {
      fs::remove(file.path, error);
      continue;
    }
    fs::path kept = file.path;
    kept.replace_extension().replace_extension(fmt::format(".earlier-{}.json", std::time(nullptr)));
    fs::rename(file.path, kept, error);
    print_warning("an earlier solve had found a better schedule, which is in " +
                  (error ? file.path : kept).string());
  }
}

}  // namespace hopt
