#include "harness/fingerprints.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <optional>
#include <set>
#include <sstream>
#include <tuple>
#include <utility>

#include "harness/command_line.hpp"
#include "parallel/launcher.hpp"
#include "support/files.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

/// Near enough to the shell's words: a wrong one is merely no file's name.
void add_shell_words(const std::string& line, std::set<std::string>& words) {
  constexpr std::string_view separators = " \t\n;|&<>()=";
  std::string word;
  char quote = 0;
  for (const char letter : line + ' ') {
    if (quote != 0 ? letter == quote : letter == '\'' || letter == '"') {
      quote = quote != 0 ? '\0' : letter;
    } else if (quote == 0 && separators.find(letter) != std::string_view::npos) {
      words.insert(std::exchange(word, {}));
    } else {
      word += letter;
    }
  }
}

std::set<std::string> words_of(const MethodInfo& method) {
  std::map<std::string, std::string> values = method.parameters;
  values.try_emplace("experiment_folder", ".");
  for (const std::string& name : standard_placeholders()) values.try_emplace(name);
  std::vector<std::string> arguments = fill_in(method.command, values);
  if (method.command.size() == 1) arguments = {arguments.back()};  // Without our own shell.
  std::set<std::string> words(arguments.begin(), arguments.end());
  for (const std::string& argument : arguments) add_shell_words(argument, words);
  words.erase("");
  return words;
}

/// With a leading ~, $NAME or ${NAME} replaced.
std::string expanded(const std::string& word) {
  const std::string head = word.substr(0, word.find('/'));
  if (head != "~" && !head.starts_with('$')) return word;
  std::string name = head == "~" ? "HOME" : head;
  std::erase_if(name, [](char letter) { return letter == '$' || letter == '{' || letter == '}'; });
  const char* value = std::getenv(name.c_str());
  return value != nullptr ? value + word.substr(head.size()) : word;
}

bool is_executable(const fs::path& path) { return access(path.c_str(), X_OK) == 0; }

std::optional<fs::path> file_named(const std::string& word, const fs::path& folder) {
  const fs::path name = expanded(word);
  if (fs::is_regular_file(status_at(folder / name))) return folder / name;
  std::istringstream places(name.has_parent_path() ? "" : text_in_environment("PATH"));
  for (std::string place; std::getline(places, place, ':');) {
    const fs::path program = folder / place / name;
    if (fs::is_regular_file(status_at(program)) && is_executable(program)) return program;
  }
  return std::nullopt;
}

bool is_program(const fs::path& file) {
  constexpr std::array scripts{".py", ".sh", ".jl", ".r", ".jar", ".pl", ".rb", ".js", ".m"};
  return is_executable(file) || std::ranges::count(scripts, lowercase_extension(file)) > 0;
}

/// By whole words and in blocks, since a solver may be far larger than any instance.
std::string hash_of_content(const fs::path& path, std::uintmax_t size) {
  std::ifstream file(path, std::ios::binary);
  std::uint64_t hash = size;
  for (std::uintmax_t left = std::min<std::uintmax_t>(size, max_file_bytes); left > 0;) {
    std::array<std::uint64_t, 8192> block{};
    const std::uintmax_t count = std::min<std::uintmax_t>(left, sizeof block);
    file.read(reinterpret_cast<char*>(block.data()), static_cast<std::streamsize>(count));
    for (const std::uint64_t word : block) hash = scramble(hash + word + 1);
    left -= count;
  }
  return fmt::format("{:016x}", hash);
}

std::string remembered_hash(const fs::path& path) {
  static std::mutex mutex;
  static std::map<std::tuple<fs::path, std::uintmax_t, fs::file_time_type>, std::string> hashes;
  std::error_code ignored;
  const std::uintmax_t size = fs::file_size(path, ignored);
  const std::lock_guard lock(mutex);
  std::string& hash = hashes[{path, size, fs::last_write_time(path, ignored)}];
  if (hash.empty()) hash = hash_of_content(path, size);
  return hash;
}

}  // namespace

Fingerprints fingerprints_of(const MethodInfo& method, const fs::path& folder) {
  Fingerprints fingerprints;
  for (const std::string& word : words_of(method)) {
    if (const auto file = file_named(word, folder)) fingerprints[word] = remembered_hash(*file);
  }
  return fingerprints;
}

Fingerprints without_outputs(Fingerprints before, const MethodInfo& method,
                             const fs::path& folder) {
  for (const std::string& word : changed_files(before, fingerprints_of(method, folder))) {
    // A program that changed meanwhile was edited, and what ran is what we saw before.
    const std::optional<fs::path> file = file_named(word, folder);
    if (!file || !is_program(*file)) before.erase(word);
  }
  return before;
}

std::vector<std::string> changed_files(const Fingerprints& before, const Fingerprints& after) {
  std::vector<std::string> names;
  for (const auto& [name, hash] : before) {
    const auto found = after.find(name);
    if (found != after.end() && found->second != hash) names.push_back(name);
  }
  return names;
}

}  // namespace hopt
