#pragma once

#include <cstdint>
#include <string>

namespace hopt {

/// User and system time of all threads, and of the child processes that have been waited for.
double process_cpu_seconds();
/// Of the calling thread alone.
double thread_cpu_seconds();

/// The most resident memory since the process started, or since reset_peak_memory().
std::int64_t peak_memory_bytes();
/// Lets one process measure several runs. Does nothing where the kernel forbids it.
void reset_peak_memory();

std::string cpu_model();
std::string host_name();

}  // namespace hopt
