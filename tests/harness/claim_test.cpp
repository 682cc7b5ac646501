// The files written here carry no kernel lock, as on a file system whose locks do not hold.
#include "harness/claim.hpp"

#include <gtest/gtest.h>

#include <chrono>

#include "fixtures/temporary_folder.hpp"
#include "harness/process_table.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

class ClaimWithoutLocks : public testing::Test {
 protected:
  void leave_claim(const std::string& holder, std::chrono::minutes age) {
    const fs::path path = folder.path() / ".locks" / run.id;
    write_file(path, holder);
    fs::last_write_time(path, fs::last_write_time(path) - age);
  }

  void expect_under_way(bool expected) {
    EXPECT_EQ(is_under_way(folder.path(), run), expected);
    EXPECT_EQ(Claim(folder.path(), run).state(),
              expected ? Claim::State::busy : Claim::State::held);
    EXPECT_EQ(was_begun(folder.path(), run), expected);
  }

  TemporaryFolder folder;
  PlannedRun run{.id = "1"};
};

TEST_F(ClaimWithoutLocks, OnThisHostItLastsAsLongAsItsHolder) {
  leave_claim(own_identity(), std::chrono::minutes(60));
  expect_under_way(true);
  leave_claim(own_identity() + "0", {});  // A process that had our number at another time.
  expect_under_way(false);
}

TEST_F(ClaimWithoutLocks, OfAnotherHostItLastsWhileItIsRenewed) {
  leave_claim("elsewhere-1-1", {});
  expect_under_way(true);
  leave_claim("elsewhere-1-1", std::chrono::minutes(1));
  expect_under_way(false);
  leave_claim("", std::chrono::minutes(1));  // As version 1.0 left them.
  expect_under_way(false);
}

}  // namespace
}  // namespace hopt
