#include "support/resources.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "support/process.hpp"

namespace hopt {
namespace {

TEST(Resources, CpuTimeIncludesChildren) {
  const double before = process_cpu_seconds();
  const double children_before = usage_of_children().cpu_seconds;
  run_command({.arguments = {"sh", "-c", "i=0; while [ $i -lt 50000 ]; do i=$((i+1)); done"}});
  const double child = usage_of_children().cpu_seconds - children_before;
  ASSERT_GT(child, 0);
  EXPECT_GE(process_cpu_seconds() - before, child - 1e-3);
}

TEST(Resources, PeakMemoryOutlastsTheAllocation) {
  constexpr std::int64_t size = 64 << 20;
  reset_peak_memory();
  const std::int64_t before = peak_memory_bytes();
  {
    std::vector<char> block(size);
    volatile char* touched = block.data();
    for (std::int64_t page = 0; page < size; page += 4096) touched[page] = 1;
  }
  EXPECT_GT(peak_memory_bytes(), before + size / 2);
}

}  // namespace
}  // namespace hopt
