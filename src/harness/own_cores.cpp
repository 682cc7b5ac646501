#include "harness/own_cores.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <sys/file.h>

#include <algorithm>

#include "support/stopwatch.hpp"

namespace hopt {

CoreLease::CoreLease(int count, std::vector<int> allowed) {
  // The kernel has just put this process on the core that it found the least busy.
  std::rotate(allowed.begin(), std::ranges::find(allowed, sched_getcpu()), allowed.end());
  for (const int core : allowed) {
    if (std::ssize(cores_) == count) break;
    // Any user may lock the core's own folder, and a lock ends with its process.
    const std::string folder = fmt::format("/sys/devices/system/cpu/cpu{}", core);
    const Descriptor& lock = locks_.emplace_back(open(folder.c_str(), O_RDONLY | O_CLOEXEC));
    if (flock(lock.get(), LOCK_EX | LOCK_NB) == 0) cores_.push_back(core);
  }
  std::ranges::sort(cores_);
  if (std::ssize(cores_) == count) return;
  cores_.clear();
  locks_.clear();
}

SuspensionClock::SuspensionClock() {
  seconds_ = std::async(std::launch::async, [stopped = stopped_.get_future()] {
    constexpr std::chrono::duration<double> nap(0.05);
    double suspended = 0;
    for (bool goes_on = true; goes_on;) {
      const Stopwatch clock;
      goes_on = stopped.wait_for(nap) == std::future_status::timeout;
      const double late = clock.seconds() - nap.count();
      if (late > longest_wake_up_seconds) suspended += late;
    }
    return suspended;
  });
}

double SuspensionClock::stop() {
  stopped_.set_value();
  return seconds_.get();
}

}  // namespace hopt
