#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>

#include "support/descriptor.hpp"
#include "support/mapped.hpp"

namespace hopt {
namespace {

constexpr int poll_milliseconds = 2;
// Past this, the older half of a chatty command's output is dropped.
constexpr std::size_t most_output_kept = std::size_t{64} << 20U;

bool read_more(Pipe& pipe, std::string& text) {
  if (text.size() > most_output_kept) text.erase(0, most_output_kept / 2);
  return pipe.read_into(text);
}

/// Whether a launcher that started us has set this variable. A site's settings share its prefixes.
bool is_from_launcher(std::string_view name) {
  const auto is_set = [](const char* sign) { return std::getenv(sign) != nullptr; };
  const bool by_pmi = is_set("PMI_RANK") || is_set("PMI_ID");
  if (name.starts_with("PMI_")) return by_pmi;
  if (name.starts_with("PMIX_")) return is_set("PMIX_RANK") && !name.starts_with("PMIX_MCA_");
  if (name.starts_with("OMPI_MCA_ess")) return by_pmi || is_set("PMIX_RANK");
  if (name.starts_with("OMPI_MCA_orte_")) return is_set("OMPI_COMM_WORLD_RANK");
  return name.starts_with("OMPI_COMM_");
}

/// Ours as the command changes it, less what would make the child take itself for one of our ranks.
std::vector<std::string> child_environment(const Command& command) {
  const std::vector<std::string>& extra = command.environment;
  std::vector<std::string> variables = extra;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    const std::string_view name = variable.substr(0, variable.find('=') + 1);
    const bool replaced = std::any_of(extra.begin(), extra.end(),
                                      [&](const auto& other) { return other.starts_with(name); });
    const bool hidden = command.hides && command.hides(name.substr(0, name.size() - 1));
    if (!is_from_launcher(name) && !replaced && !hidden) variables.emplace_back(variable);
  }
  return variables;
}

/// In the child, which shares our memory until then: no handler of ours may run, and nothing may be
/// allocated. Returns only if it fails.
void execute(const Command& command, const std::array<int, 3>& streams, char* const* arguments,
             char* const* environment, const sigset_t& mask) {
  for (int number = 1; number < NSIG; ++number) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) == 0 && action.sa_handler != SIG_IGN) {
      std::signal(number, SIG_DFL);
    }
  }
  setpgid(0, 0);
  for (int stream = 0; stream < 3; ++stream) {
    if (dup2(streams[stream], stream) < 0 || fcntl(stream, F_SETFD, 0) < 0) return;
  }
  if (!command.directory.empty() && chdir(command.directory.c_str()) != 0) return;
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  execvpe(command.program.empty() ? arguments[0] : command.program.c_str(), arguments, environment);
}

/// Returns 0 or errno. The child leads a process group, so that its children die with it.
/// This is how posix_spawn works, but that cannot change the folder before glibc 2.29.
int spawn(const Command& command, const std::array<int, 3>& streams, pid_t& child) {
  const std::vector<std::string> variables = child_environment(command);
  const std::vector<char*> environment = pointers_to(variables);
  const std::vector<char*> arguments = pointers_to(command.arguments);
  sigset_t all;
  sigset_t mask;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &mask);
  volatile int error = 0;
  const pid_t started = vfork();
  if (started == 0) {
    execute(command, streams, arguments.data(), environment.data(), mask);
    error = errno;
    _exit(127);
  }
  if (started < 0) error = errno;
  if (started > 0 && error != 0) waitpid(started, nullptr, 0);
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  child = started;
  return error;
}

/// Leaves the child unreaped, so that its number cannot be reused before its group is killed.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void kill_and_reap(pid_t child, CommandResult& result) {
  kill(-child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  if (result.end == CommandResult::End::exited && WIFSIGNALED(status)) {
    result.end = CommandResult::End::signalled;
  }
}

}  // namespace

std::vector<char*> pointers_to(const std::vector<std::string>& texts) {
  auto pointers = mapped(texts, [](const auto& text) { return const_cast<char*>(text.c_str()); });
  pointers.push_back(nullptr);
  return pointers;
}

CommandResult run_command(const Command& command) {
  using End = CommandResult::End;
  const Stopwatch clock;
  // A file in memory, so that handing over a large input never blocks.
  const Descriptor input(memfd_create("input", MFD_CLOEXEC));
  require_call(input.get() >= 0, "memfd_create");
  write_all(input.get(), command.input);
  lseek(input.get(), 0, SEEK_SET);
  Pipe output;
  Pipe errors;
  pid_t child = 0;
  const int error = spawn(command, {input.get(), output.writer.get(), errors.writer.get()}, child);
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
