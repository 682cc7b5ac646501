// Builds an instance in code, solves it, and prints the checked schedule. Needs no mpirun.
#include <hopt/hopt.hpp>
#include <iostream>

namespace {

hopt::Instance small_plant() {
  constexpr int pe = 0;
  constexpr int pvc = 1;
  hopt::Instance plant{.name = "two-lines", .families = {"PE", "PVC"}};
  plant.setup_tables = {{.name = "standard", .times = {{10, 35}, {std::nullopt, 10}}}};
  plant.lines = {{.id = "L1", .setup_table = 0, .initial_family = pe},
                 {.id = "L2", .setup_table = 0}};
  plant.jobs = {
      {.id = "A", .durations = {{0, 60}, {1, 80}}, .family = pvc, .due = 90, .late_penalty = 100},
      {.id = "B", .durations = {{0, 45}}, .family = pe, .due = 50, .late_penalty = 100}};
  return plant;
}

void print(const hopt::Instance& plant, const hopt::CheckResult& checked) {
  for (std::size_t line = 0; line < plant.lines.size(); ++line) {
    for (const hopt::JobTiming& timing : checked.lines[line]) {
      std::cout << plant.jobs[timing.job].id << " on " << plant.lines[line].id << " from "
                << timing.start << " to " << timing.end << '\n';
    }
  }
  std::cout << "cost " << checked.objective() << '\n';
}

}  // namespace

int main() try {
  const hopt::Instance plant = small_plant();
  hopt::Options options{.method = "hopt", .time_limit = 0.5};
  options.on_progress = [](const hopt::Progress& progress) {
    if (progress.objective) std::cerr << progress.phase << ": " << *progress.objective << '\n';
  };
  const hopt::Solution solution = hopt::solve(plant, options);
  if (solution.status == hopt::Status::no_schedule) return 1;
  print(plant, hopt::check(plant, solution.schedule));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
