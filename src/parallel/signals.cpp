#include "parallel/signals.hpp"

#include <atomic>
#include <csignal>

namespace hopt {
namespace {

std::atomic<bool> caught{false};

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { caught = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) sigaction(signal, &action, nullptr);
}

bool stop_signal_caught() { return caught.load(std::memory_order_relaxed); }

}  // namespace hopt
