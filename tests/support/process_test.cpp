#include "support/process.hpp"

#include <gtest/gtest.h>

#include <csignal>

namespace hopt {
namespace {

using End = CommandResult::End;

TEST(Command, GetsItsInputAndEnvironmentAndReturnsBothOutputs) {
  const std::string input(1'000'000, 'x');
  const CommandResult result =
      run_command({.arguments = {"sh", "-c", "cat; echo $WORD >&2; exit 4"},
                   .input = input,
                   .environment = {"WORD=hello"}});
  EXPECT_EQ(result.end, End::exited);
  EXPECT_EQ(result.code, 4);
  EXPECT_EQ(result.output, input);
  EXPECT_EQ(result.errors, "hello\n");
}

TEST(Command, SaysHowItEnded) {
  EXPECT_EQ(run_command({.arguments = {"sleep", "600"}, .time_limit = 0.01}).end, End::timed_out);
  EXPECT_EQ(run_command({.arguments = {"sleep", "600"}, .should_stop = [] { return true; }}).end,
            End::stopped);
  EXPECT_EQ(run_command({.arguments = {"no-such-program"}}).end, End::not_started);
  const CommandResult killed = run_command({.arguments = {"sh", "-c", "kill -KILL $$"}});
  EXPECT_EQ(killed.end, End::signalled);
  EXPECT_EQ(killed.code, SIGKILL);
}

}  // namespace
}  // namespace hopt
