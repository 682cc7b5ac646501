#include "parallel/cores.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <vector>

#include "fixtures/temporary_folder.hpp"
#include "parallel/placement.hpp"
#include "support/files.hpp"
#include "support/phrases.hpp"

namespace hopt {
namespace {

using testing::ElementsAre;

TEST(CpuQuota, TheTightestOfNestedGroupsCountsInEitherVersion) {
  const TemporaryFolder mount;
  write_file(mount.path() / "cpu/job/cpu.cfs_quota_us", "100000\n");
  write_file(mount.path() / "cpu/job/cpu.cfs_period_us", "100000\n");
  write_file(mount.path() / "cpu/job/step/cpu.cfs_quota_us", "-1\n");
  write_file(mount.path() / "cpu/job/step/cpu.cfs_period_us", "100000\n");
  write_file(mount.path() / "job/cpu.max", "max 100000\n");
  write_file(mount.path() / "job/step/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota("3:cpuset:/\n2:cpu,cpuacct:/job/step\n0::/\n", mount.path()).cores, 1);
  EXPECT_EQ(cpu_quota("0::/job/step\n", mount.path()).cores, 2.5);
  EXPECT_TRUE(std::isinf(cpu_quota("3:cpuset:/job/step\n2:cpu:/\n", mount.path()).cores));
}

TEST(CoreList, JoinsNeighbours) {
  EXPECT_EQ(as_ranges(std::vector{0, 1, 2, 5, 7, 8}, ","), "0-2,5,7-8");
}

TEST(GroupsThatFit, NeverTakeCoresFromEachOther) {
  const std::vector<Placement> unbound(16, {"a", {0, 1, 2, 3}});
  EXPECT_THAT(groups_that_fit(unbound, 1, 1), ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(groups_that_fit(unbound, 1, 2), ElementsAre(0, 1));
  EXPECT_THAT(groups_that_fit(unbound, 3, 1), ElementsAre(0));
  EXPECT_THAT(groups_that_fit(unbound, 8, 1), ElementsAre(0));

  const std::vector<Placement> under_a_quota(4, {"a", {0, 1, 2, 3}, {"job", 2}});
  EXPECT_THAT(groups_that_fit(under_a_quota, 1, 1), ElementsAre(0, 1));

  const std::vector<Placement> two_hosts{{"a", {0}}, {"a", {0}}, {"b", {0}}, {"b", {1}}};
  EXPECT_THAT(groups_that_fit(two_hosts, 1, 1), ElementsAre(0, 2, 3));
}

}  // namespace
}  // namespace hopt
