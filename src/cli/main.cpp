#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <thread>

#include "cli/commands.hpp"
#include "cli/parser.hpp"
#include "harness/warden.hpp"
#include "hopt/errors.hpp"
#include "parallel/launcher.hpp"
#include "parallel/placement.hpp"
#include "parallel/signals.hpp"
#include "support/stopwatch.hpp"

namespace hopt {
namespace {

std::vector<std::unique_ptr<Subcommand>> all_commands() {
  std::vector<std::unique_ptr<Subcommand>> commands;
  for (const auto make :
       {make_solve_command, make_check_command, make_generate_command, make_convert_command,
        make_list_command, make_run_command, make_repeat_command, make_submit_command,
        make_status_command, make_report_command}) {
    commands.push_back(make());
  }
  return commands;
}

/// Waits for `count` messages, and says whether they came in time.
bool await_mail(Ranks& ranks, int count, double seconds) {
  const Stopwatch waited;
  while (count > 0 && waited.seconds() < seconds) {
    if (ranks.receive()) {
      --count;
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
  return count == 0;
}

/// When all ranks have failed, rank 0 speaks for them and they leave in order. When only some
/// have, the rest may be waiting for them, so the lowest that failed speaks and ends them all.
void report_bad_input(Ranks& control, const InputError& error) {
  constexpr double patience = 5;
  constexpr int status = static_cast<int>(ExitStatus::bad_input);
  if (control.is_root()) {
    print_error(error.what());
    if (!await_mail(control, control.size() - 1, patience)) control.abort(status);
    for (int rank = 1; rank < control.size(); ++rank) control.post(rank, {});
  } else {
    control.post(0, {});
    if (!await_mail(control, 1, 2 * patience + 0.25 * control.rank())) {
      print_error(error.what());
      control.abort(status);
    }
  }
  control.drain();
}

bool is_parallel(const Request& request) {
  return request.command != nullptr && request.command->about().parallel;
}

/// Without MPI, a later task cannot tell whether the first has the same arguments. So it does the
/// command too, unless the launcher says so, or two at once would spoil a results folder.
bool is_left_to_first_task(const Request& request) {
  if (this_launch().rank == 0) return false;
  if (all_ranks_have_this_command() || !request.text.empty()) return true;
  const std::string name = request.command != nullptr ? request.command->about().name : "";
  if (name != "submit" && name != "report") return false;
  if (this_launch().rank == 1) print_warning("only the first task does 'hopt " + name + "'");
  return true;
}

ExitStatus serve(const Request& request) {
  Ranks ranks = Ranks::world();
  if (is_parallel(request)) {
    const auto warning = ranks.size() == 1 ? unjoined_ranks_warning() : std::nullopt;
    if (warning) print_warning(*warning);
    return request.command->run(ranks);
  }
  std::fputs(request.text.c_str(), stdout);
  const ExitStatus status =
      request.command != nullptr ? request.command->run(ranks) : ExitStatus::done;
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw std::runtime_error("cannot write to standard output");
  }
  return status;
}

ExitStatus serve_or_report(const std::function<ExitStatus()>& work) {
  Ranks control = Ranks::world();  // Apart from the command's messages, which a failure may strand.
  try {
    return work();
  } catch (const InputError& error) {
    report_bad_input(control, error);
    return ExitStatus::bad_input;
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  } catch (...) {
    print_error("a library failed without giving a cause");
  }
  control.abort(static_cast<int>(ExitStatus::failure));
}

ExitStatus run_program(const std::vector<std::string>& words) {
  const auto commands = all_commands();
  Request request;
  std::exception_ptr bad_usage;  // Held back until we know which rank is to print it.
  try {
    request = parse_command_line(words, commands);
  } catch (...) {
    bad_usage = std::current_exception();
  }
  if (request.command != nullptr && request.command->about().handles_stop_signals) {
    catch_stop_signals();           // Before MPI starts, which can take seconds.
    std::signal(SIGPIPE, SIG_IGN);  // A log's reader that has gone must not cost the results.
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A write past the size limit then fails with a message.

  // MPI starts only where it is needed, since a launched shell can start it only once.
  std::optional<MpiSession> session;
  if (is_parallel(request)) {
    session.emplace();
  } else if (is_left_to_first_task(request)) {
    return ExitStatus::done;
  }
  const ExitStatus status = serve_or_report([&] {
    if (bad_usage) std::rethrow_exception(bad_usage);
    return serve(request);
  });
  std::fflush(stdout);  // A launcher kills the other ranks as soon as one ends with a failure.
  return status;
}

ExitStatus run_warden() {
  return serve_or_report([] {
    serve_as_warden();
    return ExitStatus::done;
  });
}

}  // namespace
}  // namespace hopt

int main(int argc, char** argv) {
  if (argc == 1 && argv[0] == std::string_view(hopt::warden_name))
    return static_cast<int>(hopt::run_warden());
  hopt::restart_if_pinned_by_openmp(argv);
  return static_cast<int>(hopt::run_program({argv + 1, argv + argc}));
}
