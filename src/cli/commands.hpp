// A command is a class in src/cli/NAME.cpp: declare() ties arguments to its members, and run() does
// the work. main.cpp starts MPI, catches signals and turns exceptions into one message and an exit
// status: 2 for InputError, 3 for any other.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "cli/syntax.hpp"
#include "hopt/io.hpp"
#include "parallel/ranks.hpp"

namespace hopt {

enum class ExitStatus { done = 0, no_valid_schedule = 1, bad_input = 2, failure = 3 };

struct About {
  std::string name{};
  std::string summary{};   ///< One line.
  std::string examples{};  ///< Command lines, one on each line.
  std::string notes{};     ///< Further help, shown before the examples.
  /// Its ranks work together. Any other command runs as a group of one, without MPI.
  bool parallel = false;
  /// Polls stop_signal_caught(). Any other command is ended by a signal in the usual way.
  bool handles_stop_signals = false;
};

class Subcommand {
 public:
  Subcommand() = default;
  Subcommand(const Subcommand&) = delete;
  Subcommand& operator=(const Subcommand&) = delete;
  virtual ~Subcommand() = default;

  [[nodiscard]] virtual About about() const = 0;
  virtual void declare(Syntax& syntax) = 0;
  virtual ExitStatus run(Ranks& ranks) = 0;
};

std::unique_ptr<Subcommand> make_solve_command();
std::unique_ptr<Subcommand> make_check_command();
std::unique_ptr<Subcommand> make_generate_command();
std::unique_ptr<Subcommand> make_convert_command();
std::unique_ptr<Subcommand> make_list_command();
std::unique_ptr<Subcommand> make_run_command();
std::unique_ptr<Subcommand> make_repeat_command();
std::unique_ptr<Subcommand> make_submit_command();
std::unique_ptr<Subcommand> make_status_command();
std::unique_ptr<Subcommand> make_report_command();

/// Collective. Runs `step`; if it throws InputError on any rank, throws that error on all.
void fail_together(Ranks& ranks, const std::function<void()>& step);

/// These print "hopt: error: …" and "hopt: warning: …" on standard error.
void print_error(const std::string& message);
void print_warning(const std::string& message);

/// Declares the options of every command that reads an instance, and prints the reader's warnings.
void declare_read_options(Syntax& syntax, ReadOptions& options);

}  // namespace hopt
