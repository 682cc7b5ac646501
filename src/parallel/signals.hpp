#pragma once

namespace hopt {

/// From now on SIGINT, SIGTERM and SIGUSR1 only raise the flag below.
void catch_stop_signals();
bool stop_signal_caught();

}  // namespace hopt
