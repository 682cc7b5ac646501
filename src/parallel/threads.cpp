#include "parallel/threads.hpp"

#include <omp.h>

#include <atomic>
#include <exception>
#include <vector>

namespace hopt {
namespace {

/// ThreadSanitizer cannot see how OpenMP orders the start and the end of a parallel region. The two
/// atomics state that order again.
struct Team {
  const std::function<void(int)>& work;
  std::vector<std::exception_ptr> failures;
  std::atomic<int> count = 0;
  std::atomic<int> finished = 0;

  void do_share() {
    const int wanted = count.load(std::memory_order_acquire);
    // The runtime may grant fewer threads than we ask for; no work may be lost then.
    for (int index = omp_get_thread_num(); index < wanted; index += omp_get_num_threads()) {
      try {
        work(index);
      } catch (...) {
        failures[index] = std::current_exception();
      }
    }
    finished.fetch_add(1, std::memory_order_release);
  }
};

/// Unchecked, because each thread reads the team's address before it can reach the atomics.
__attribute__((no_sanitize("thread"))) void run_region(Team& team, int count) {
#pragma omp parallel num_threads(count) default(none) shared(team)
  team.do_share();
}

}  // namespace

void run_on_threads(int count, const std::function<void(int)>& work) {
  Team team{work, std::vector<std::exception_ptr>(count)};
  team.count.store(count, std::memory_order_release);
  run_region(team, count);
  static_cast<void>(team.finished.load(std::memory_order_acquire));
  for (const std::exception_ptr& failure : team.failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace hopt
