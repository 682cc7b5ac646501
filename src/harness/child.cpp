#include "harness/child.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <system_error>

#include "io/text.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

// Leaves a watcher in the program's process group, which wakes when the lifeline's pipe closes.
constexpr const char* watched_start = R"(
( (read -r _ <"$1"; rm -rf -- "$2"; kill -s KILL 0) >/dev/null 2>&1 & )
echo $$ >"$2/group"
shift 2
exec "$@")";

/// The reading end of a pipe that nobody writes to, and whose writing end only we hold.
int lifeline() {
  static const int reader = [] {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "pipe");
    }
    fcntl(ends[0], F_SETFD, 0);
    return ends[0];
  }();
  return reader;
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

}  // namespace

Child::Child() {
  const char* temporary = std::getenv("TMPDIR");
  // A batch job inherits TMPDIR from a login node, and the compute node may not have that folder.
  for (const char* parent : {temporary, "/tmp"}) {
    if (parent == nullptr || *parent == '\0') continue;
    std::string name = fs::absolute(parent) / "hopt-run-XXXXXX";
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

CommandResult Child::run(Command command) const {
  command.arguments.insert(
      command.arguments.begin(),
      {"/bin/sh", "-c", watched_start, "sh", fmt::format("/dev/fd/{}", lifeline()), scratch_});
  // The watcher then falls to us to reap: a container's first process often reaps nothing.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  CommandResult result = run_command(command);
  pid_t group = 0;
  std::ifstream(scratch_ / "group") >> group;
  while (group > 1 && waitpid(-group, nullptr, 0) > 0) {
  }
  return result;
}

std::string Child::without_scratch(std::string text) const {
  const std::string prefix = scratch_.string() + "/";
  for (auto at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at)) {
    text.erase(at, prefix.size());
  }
  return text;
}

void write_scratch(const fs::path& path, const std::string& text) {
  std::ofstream file(path);
  if (file << text << std::flush) return;
  throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

std::string failure_of(const CommandResult& result) {
  using End = CommandResult::End;
  std::string cause = fmt::format("exit status {}", result.code);
  if (result.end == End::not_started) {
    cause = "could not start: " + std::generic_category().message(result.code);
  } else if (result.end == End::signalled) {
    cause = fmt::format("ended by signal {} ({})", result.code, strsignal(result.code));
  } else if (result.end == End::timed_out) {
    cause = "killed for exceeding its time limit";
  }
  const std::string words = last_words(result.errors.empty() ? result.output : result.errors);
  return words.empty() ? cause : cause + ": " + words;
}

}  // namespace hopt
