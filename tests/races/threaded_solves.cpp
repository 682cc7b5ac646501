// Short solves on several threads, for scripts/sanitize to run under ThreadSanitizer. It needs
// neither the program nor the test framework, which keeps that build small.
#include <fmt/format.h>

#include "fixtures/random_instance.hpp"
#include "hopt/solve.hpp"
#include "model/generator.hpp"

int main() {
  using namespace hopt;
  const Instance plant = generate({.jobs = 24, .lines = 4});
  const Instance mixed =
      fixtures::with_makespan(fixtures::with_calendars(fixtures::random_instance(1, 16, 3), 1), 1);
  for (const Instance& instance : {plant, mixed}) {
    for (const char* method : {"swo", "tabu", "hopt", "lns", "hopt-plus", "exact"}) {
      Options options{.method = method, .time_limit = 2, .threads = 3};
      // The callbacks make the main thread read what the others write.
      options.on_progress = [](const Progress&) {};
      options.on_checkpoint = [](const Schedule&, Cost) {};
      options.checkpoint_seconds = 0;
      const Solution solution = solve(instance, options);
      fmt::print("{}, {}: cost {} after {} iterations\n", instance.name, method, solution.objective,
                 solution.stats.iterations);
    }
  }
}
