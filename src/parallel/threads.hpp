#pragma once

#include <functional>

namespace hopt {

/// Calls work(0) … work(count - 1) at once on OpenMP threads; work(0) runs on the calling thread.
/// Rethrows the first exception once all have ended.
void run_on_threads(int count, const std::function<void(int)>& work);

}  // namespace hopt
