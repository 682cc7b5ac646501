#include "parallel/threads.hpp"

#include <omp.h>

#include <exception>
#include <vector>

namespace hopt {

void run_on_threads(int count, const std::function<void(int)>& work) {
  std::vector<std::exception_ptr> failures(count);
#pragma omp parallel num_threads(count) default(none) shared(count, work, failures)
  // The runtime may grant fewer threads than we ask for; no work may be lost then.
  for (int index = omp_get_thread_num(); index < count; index += omp_get_num_threads()) {
    try {
      work(index);
    } catch (...) {
      failures[index] = std::current_exception();
    }
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace hopt
