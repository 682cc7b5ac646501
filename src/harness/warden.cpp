#include "harness/warden.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "harness/own_cores.hpp"
#include "harness/process_table.hpp"
#include "parallel/placement.hpp"
#include "support/bytes.hpp"
#include "support/descriptor.hpp"
#include "support/process.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace hopt {
namespace {

using End = WardenReport::End;

constexpr int tick_milliseconds = 20;
// A process that is stuck in the kernel, on a dead file server say, outlasts SIGKILL.
constexpr double longest_wait_for_the_killed = 10;

/// The start and the end of a stream of any length.
class KeptText {
 public:
  explicit KeptText(std::size_t most_bytes) : half_(most_bytes / 2) {}

  void append(const std::string& more) {
    text_ += more;
    if (text_.size() > 4 * half_) shorten();
  }

  std::string text() {
    if (text_.size() > 2 * half_) shorten();
    if (left_out_ == 0) return text_;
    return fmt::format("{}\n[hopt left out {} bytes here]\n{}", text_.substr(0, half_), left_out_,
                       text_.substr(half_));
  }

 private:
  void shorten() {
    left_out_ += text_.size() - 2 * half_;
    text_.erase(half_, text_.size() - 2 * half_);
  }

  std::size_t half_;
  std::string text_;
  std::size_t left_out_ = 0;
};

/// From now on these signals arrive as data.
int signal_descriptor() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGCHLD, SIGHUP, SIGINT, SIGTERM, SIGUSR1}) sigaddset(&signals, signal);
  std::signal(SIGCHLD, SIG_DFL);  // If it came to us ignored, there would be nothing to wait for.
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  const int descriptor = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
  require_call(descriptor >= 0, "signalfd");
  return descriptor;
}

class Warden {
 public:
  explicit Warden(WardenOrder order) : order_(std::move(order)) {}

  WardenReport run() {
    start();
    while (!program_ended_ && report_.end == End::exited) {
      if (clock_.seconds() > order_.time_limit) report_.end = End::timed_out;
      tick();
    }
    if (report_.end == End::timed_out) give_notice();
    report_.wall_seconds = clock_.seconds();
    kill_all();
    conclude();
    return report_;
  }

 private:
  /// A bare fork is safe here: a warden has one thread and no MPI.
  void start() {
    const std::vector<char*> arguments = pointers_to(order_.arguments);
    clock_ = Stopwatch();
    program_ = fork();
    require_call(program_ >= 0, "fork");
    if (program_ == 0) become_the_program(arguments);
    setpgid(program_, program_);
    output_.writer.reset();
    errors_.writer.reset();
  }

  [[noreturn]] void become_the_program(const std::vector<char*>& arguments) const {
    constexpr int not_found = 127;  // As in the shell.
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    confine_to(lease_.cores());
    for (const int ignored : {SIGPIPE, SIGXFSZ}) std::signal(ignored, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output_.writer.get(), STDOUT_FILENO);
    dup2(errors_.writer.get(), STDERR_FILENO);
    execvp(arguments[0], arguments.data());
    std::fprintf(stderr, "%s: %s\n", arguments[0], std::strerror(errno));
    _exit(not_found);
  }

  /// Waits a moment, and attends to what has happened.
  void tick() {
    std::array<pollfd, 3> sources{{{signals_.get(), POLLIN, 0},
                                   {output_.reader.get(), POLLIN, 0},
                                   {errors_.reader.get(), POLLIN, 0}}};
    poll(sources.data(), sources.size(), tick_milliseconds);
    read_output();
    for (signalfd_siginfo signal{}; read(signals_.get(), &signal, sizeof signal) > 0;) {
      if (signal.ssi_signo != SIGCHLD) report_.end = End::stopped;
    }
    if (getppid() != order_.sweep) report_.end = End::stopped;
    if (clock_.seconds() >= next_look_) look();
    reap();
  }

  bool read_output() {
    std::string text;
    errors_.read_into(text);
    kept_errors_.append(text);
    output_.read_into(text);
    kept_output_.append(text);
    return !text.empty();
  }

  /// Less often as time goes on: on a large node, a hundred wardens each list all of /proc.
  void look() {
    const std::vector<pid_t> processes = descendants_.list();
    for (const pid_t process : processes) note_thread_times(process, thread_times_);
    if (order_.memory_limit && hold_more_than(processes, *order_.memory_limit)) {
      report_.end = End::out_of_memory;
    }
    const double now = clock_.seconds();
    // Slurm suspends the warden too.
    if (now - next_look_ > longest_wake_up_seconds || are_suspended(processes)) {
      report_.suspended_seconds += now - last_look_;
    }
    last_look_ = now;
    next_look_ = now + std::clamp(now / 20, 0.02, order_.memory_limit ? 0.1 : 1.0);
  }

  void reap() {
    siginfo_t child{};
    while (true) {
      child.si_pid = 0;
      any_left_ = waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
      if (child.si_pid == 0) return;
      note_thread_times(child.si_pid, thread_times_);
      waitpid(child.si_pid, nullptr, 0);
      if (child.si_pid != program_) continue;
      program_ended_ = true;
      report_.code = child.si_status;
      if (report_.end == End::exited && child.si_code != CLD_EXITED) report_.end = End::signalled;
    }
  }

  /// The group first, so that a script does not go on to its next line when its solver ends.
  void signal_all(int signal) {
    if (!program_ended_) kill(-program_, signal);
    for (const pid_t process : descendants_.list()) {
      if (program_ended_ || getpgid(process) != program_) kill(process, signal);
    }
  }

  void give_notice() {
    signal_all(SIGTERM);
    const Stopwatch notice;
    while (any_left_ && report_.end == End::timed_out && notice.seconds() < notice_seconds) tick();
  }

  void kill_all() {
    const Stopwatch waited;
    while (any_left_ && waited.seconds() < longest_wait_for_the_killed) {
      signal_all(SIGKILL);
      tick();
    }
    while (!any_left_ && read_output()) {
    }
  }

  void conclude() {
    const ChildUsage usage = usage_of_children();
    report_.cpu_seconds = usage.cpu_seconds;
    report_.peak_memory_bytes = usage.peak_memory_bytes;
    // A peak between two looks counts too.
    if (report_.end != End::stopped && order_.memory_limit &&
        usage.peak_memory_bytes > *order_.memory_limit) {
      report_.end = End::out_of_memory;
    }
    report_.core_share = core_share({}, thread_times_, report_.wall_seconds);
    report_.cores = lease_.cores();
    report_.output = kept_output_.text();
    report_.errors = kept_errors_.text();
  }

  WardenOrder order_;
  CoreLease lease_{order_.cores, allowed_cores()};
  Descriptor signals_{signal_descriptor()};
  Descendants descendants_;
  Pipe output_;
  Pipe errors_;
  KeptText kept_output_{most_output_bytes};
  KeptText kept_errors_{4096};
  ThreadTimes thread_times_;
  Stopwatch clock_;
  double last_look_ = 0;
  double next_look_ = 0;
  pid_t program_ = 0;
  bool program_ended_ = false;
  bool any_left_ = true;
  WardenReport report_{{.end = End::exited}};
};

}  // namespace

void serve_as_warden() {
  const auto order = unpack<WardenOrder>(read_file("/dev/stdin"));
  const WardenReport report = Warden(order).run();
  if (getppid() == order.sweep) return write_file("/dev/stdout", pack(report));
  std::error_code ignored;
  std::filesystem::remove_all(order.scratch, ignored);
}

}  // namespace hopt
