#include "support/process.hpp"

#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <string_view>

#include "support/descriptor.hpp"

namespace hopt {
namespace {

constexpr int poll_milliseconds = 2;
// Past this, the older half of a chatty command's output is dropped.
constexpr std::size_t most_output_kept = std::size_t{64} << 20U;

/// A file in memory, so that handing over a large input never blocks.
struct Input {
  explicit Input(std::string_view text) : file(memfd_create("input", MFD_CLOEXEC)) {
    require_call(file.get() >= 0, "memfd_create");
    while (!text.empty()) {
      const ssize_t written = write(file.get(), text.data(), text.size());
      require_call(written > 0, "write");
      text.remove_prefix(written);
    }
    lseek(file.get(), 0, SEEK_SET);
  }

  Descriptor file;
};

bool read_more(Pipe& pipe, std::string& text) {
  if (text.size() > most_output_kept) text.erase(0, most_output_kept / 2);
  return pipe.read_into(text);
}

/// Ours as the command changes it, less what would make the child take itself for one of our ranks.
std::vector<std::string> child_environment(const Command& command) {
  const std::vector<std::string>& extra = command.environment;
  constexpr std::array<std::string_view, 5> launcher_prefixes{"OMPI_COMM_", "OMPI_MCA_ess",
                                                              "OMPI_MCA_orte_", "PMIX_", "PMI_"};
  std::vector<std::string> variables = extra;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    const std::string_view name = variable.substr(0, variable.find('=') + 1);
    const bool from_launcher = std::any_of(launcher_prefixes.begin(), launcher_prefixes.end(),
                                           [&](auto prefix) { return name.starts_with(prefix); });
    const bool replaced = std::any_of(extra.begin(), extra.end(),
                                      [&](const auto& other) { return other.starts_with(name); });
    const bool hidden = command.hides && command.hides(name.substr(0, name.size() - 1));
    if (!from_launcher && !replaced && !hidden) variables.emplace_back(variable);
  }
  return variables;
}

/// Returns 0 or errno. The child leads a process group, so that its children die with it.
int spawn(const Command& command, const std::array<int, 3>& streams, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  }
  if (!command.directory.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, command.directory.c_str());
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const std::vector<std::string> environment = child_environment(command);
  const std::string& program = command.program.empty() ? command.arguments[0] : command.program;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, &attributes,
                   pointers_to(command.arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/// Leaves the child unreaped, so that its number cannot be reused before its group is killed.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

double to_seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

void kill_and_reap(pid_t child, CommandResult& result) {
  kill(-child, SIGKILL);
  int status = 0;
  rusage usage{};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  if (result.end == CommandResult::End::exited && WIFSIGNALED(status)) {
    result.end = CommandResult::End::signalled;
  }
  result.cpu_seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime);
  result.peak_memory_bytes = usage.ru_maxrss * 1024;
}

}  // namespace

std::vector<char*> pointers_to(const std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (const std::string& text : texts) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

CommandResult run_command(const Command& command) {
  using End = CommandResult::End;
  const Stopwatch clock;
  const Input input(command.input);
  Pipe output;
  Pipe errors;
  pid_t child = 0;
  const int error =
      spawn(command, {input.file.get(), output.writer.get(), errors.writer.get()}, child);
  if (error != 0) return {.end = End::not_started, .code = error};
  output.writer.reset();
  errors.writer.reset();

  CommandResult result{.end = End::exited};
  const auto read_a_moment = [&] {
    std::array<pollfd, 2> pipes{
        {{output.reader.get(), POLLIN, 0}, {errors.reader.get(), POLLIN, 0}}};
    poll(pipes.data(), pipes.size(), poll_milliseconds);
    read_more(output, result.output);
    read_more(errors, result.errors);
  };
  while (result.end == End::exited && !has_ended(child)) {
    read_a_moment();
    if (clock.seconds() > command.time_limit) result.end = End::timed_out;
    if (command.should_stop && command.should_stop()) result.end = End::stopped;
  }
  if (result.end != End::exited && command.notice_seconds > 0) {
    kill(-child, SIGTERM);
    const Stopwatch notice;
    while (notice.seconds() < command.notice_seconds && !has_ended(child)) read_a_moment();
  }
  kill_and_reap(child, result);
  while (read_more(output, result.output) || read_more(errors, result.errors)) {
  }
  return result;
}

}  // namespace hopt
