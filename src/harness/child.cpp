#include "harness/child.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <system_error>
#include <vector>

#include "harness/process_table.hpp"
#include "hopt/errors.hpp"
#include "io/text.hpp"
#include "parallel/signals.hpp"
#include "support/bytes.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

constexpr std::string_view scratch_prefix = "hopt-run-";  // Its owner's identity follows.

/// A batch job inherits TMPDIR from a login node, and the compute node may not have that folder.
std::vector<fs::path> scratch_parents() {
  const char* temporary = std::getenv("TMPDIR");
  if (temporary == nullptr || *temporary == '\0') return {"/tmp"};
  return {fs::absolute(temporary), "/tmp"};
}

std::string last_words(std::string_view text) {
  constexpr std::size_t most_bytes = 300;
  text = trimmed(text);
  if (text.size() > most_bytes) {
    text.remove_prefix(text.size() - most_bytes);
    text.remove_prefix(text.find('\n') + 1);  // Of a line cut in two; nothing if it is the last.
  }
  std::string words(text);
  std::replace_if(
      words.begin(), words.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
  return words;
}

std::string cause_of_ending(CommandResult::End end, int code) {
  using End = CommandResult::End;
  if (end == End::signalled) return fmt::format("ended by signal {} ({})", code, strsignal(code));
  if (end == End::not_started) return "could not start: " + std::generic_category().message(code);
  if (end == End::timed_out) return "killed for exceeding its time limit";
  if (end == End::out_of_memory) return "it exceeded its memory limit";
  return end == End::stopped ? "stopped by a signal" : fmt::format("exit status {}", code);
}

}  // namespace

Child::Child() {
  for (const fs::path& parent : scratch_parents()) {
    std::string name = parent / fmt::format("{}{}-XXXXXX", scratch_prefix, own_identity());
    if (mkdtemp(name.data()) == nullptr) continue;
    scratch_ = name;
    return;
  }
  throw std::system_error(errno, std::generic_category(), "cannot make a folder in TMPDIR or /tmp");
}

Child::~Child() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

WardenReport Child::run(Command command, std::optional<std::int64_t> memory_limit,
                        int cores) const {
  constexpr double time_to_clean_up = 30;
  const WardenOrder order{command.arguments, command.time_limit, memory_limit,
                          getpid(),          scratch_,           cores};
  CommandResult warden = run_command({.arguments = {warden_name},
                                      .program = this_program,
                                      .input = pack(order),
                                      .environment = std::move(command.environment),
                                      .directory = command.directory,
                                      .should_stop = stop_signal_caught,
                                      .notice_seconds = time_to_clean_up});
  if (!warden.succeeded()) {
    warden.output.clear();  // A part of a report is no text.
    throw InputError(failure_of(warden));
  }
  return unpack<WardenReport>(warden.output);
}

std::string Child::without_scratch(std::string text) const {
  return replaced_all(std::move(text), scratch_.string() + "/", "");
}

void clear_abandoned_scratch() {
  std::error_code ignored;
  for (const fs::path& parent : scratch_parents()) {
    for (const fs::directory_entry& entry : entries_in(parent)) {
      const std::string name = entry.path().filename();
      if (!name.starts_with(scratch_prefix)) continue;
      const bool in_use = is_alive(name.substr(scratch_prefix.size())).value_or(true);
      if (!in_use) fs::remove_all(entry.path(), ignored);
    }
  }
}

void write_scratch(const fs::path& path, const std::string& text) {
  std::ofstream file(path);
  if (file << text << std::flush) return;
  throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

std::string failure_of(const CommandResult& result) {
  const std::string words = last_words(result.errors.empty() ? result.output : result.errors);
  return cause_of_ending(result.end, result.code) + (words.empty() ? "" : ": " + words);
}

}  // namespace hopt
