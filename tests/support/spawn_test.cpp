#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cerrno>

#include "support/process.hpp"

namespace hopt {
namespace {

TEST(Spawn, AChildStartsInItsFolderAndOursStays) {
  const std::filesystem::path ours = std::filesystem::current_path();
  EXPECT_EQ(run_command({.arguments = {"pwd"}, .directory = "/proc"}).output, "/proc\n");
  EXPECT_EQ(std::filesystem::current_path(), ours);
}

TEST(Spawn, AChildThatCannotStartTellsWhyAndIsReaped) {
  const CommandResult result = run_command({.arguments = {"pwd"}, .directory = "/no/such/folder"});
  EXPECT_EQ(result.end, CommandResult::End::not_started);
  EXPECT_EQ(result.code, ENOENT);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

}  // namespace
}  // namespace hopt
