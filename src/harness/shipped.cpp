#include "harness/shipped.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>
#include <vector>

#include "hopt/errors.hpp"
#include "io/text.hpp"
#include "support/files.hpp"
#include "support/mapped.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

/// Installed, the program lies in bin/; in a checkout, in build/.
fs::path configs_folder() {
  std::error_code error;
  const fs::path prefix = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
  const fs::path installed = prefix / "share/hopt/configs";
  return fs::is_directory(status_at(installed)) ? installed : prefix / "configs";
}

/// The present name for each former one.
std::map<std::string, std::string> moves_in(const fs::path& configs) {
  std::map<std::string, std::string> moves;
  std::ifstream lines(configs / "former-names.txt");
  for (std::string line, former, present; std::getline(lines, line);) {
    if (std::istringstream(line) >> former >> present && former != "#") moves[former] = present;
  }
  return moves;
}

fs::path after_any_move(const fs::path& path) {
  if (fs::exists(status_at(path)) || path.extension() != ".yaml") return path;
  const auto moves = moves_in(path.parent_path());
  const auto move = moves.find(path.stem());
  return move != moves.end() ? path.parent_path() / (move->second + ".yaml") : path;
}

/// Among the shipped experiments, with or without their folder, and the files beside `path`.
std::string nearest_experiment(const fs::path& path) {
  std::map<std::string, std::string> meant = moves_in(configs_folder());
  for (const auto& [name, file] : shipped_experiments()) meant[name] = meant[file.stem()] = name;
  for (const fs::path& file : entries_in(path.parent_path() / ".")) {
    if (file.extension() != ".yaml" && file.extension() != ".yml") continue;
    meant[path.parent_path() / file.stem()] = path.parent_path() / file.filename();
  }
  const auto spellings = mapped(meant, [](const auto& entry) { return entry.first; });
  const bool in_configs = path.parent_path().filename() == "configs";
  const fs::path typed = in_configs ? path.stem() : path.parent_path() / path.stem();
  return meant[nearest_word(typed.string(), spellings)];
}

}  // namespace

std::map<std::string, fs::path> shipped_experiments() {
  const fs::path configs = configs_folder();
  std::map<std::string, fs::path> files;
  std::error_code ignored;
  for (const fs::path& file : fs::recursive_directory_iterator(configs, ignored)) {
    if (file.extension() != ".yaml" || file.parent_path() == configs / "clusters") continue;
    files[file.lexically_relative(configs).replace_extension()] = file;
  }
  return files;
}

fs::path find_config(const fs::path& path) {
  if (path.is_absolute()) return path;
  const fs::path configs = configs_folder();
  std::vector<fs::path> places{path, configs / (path.string() + ".yaml")};
  if (path.string().starts_with("configs/")) places.push_back(configs.parent_path() / path);
  for (const fs::path& place : places) {
    if (fs::is_regular_file(status_at(after_any_move(place)))) return place;
  }
  return path;
}

fs::path present_place(const fs::path& path) {
  fs::path file = after_any_move(path);
  std::error_code error;
  if (fs::exists(file, error) || error) return file;
  const std::string nearest = nearest_experiment(path);
  throw InputError(
      fmt::format("{}: there is no such file or shipped experiment{} 'hopt list' shows those",
                  path.string(), nearest.empty() ? "." : "; did you mean '" + nearest + "'?"));
}

std::optional<fs::path> former_place(const fs::path& file) {
  const fs::path folder = fs::absolute(file).lexically_normal().parent_path();
  for (const auto& [former, present] : moves_in(folder.parent_path())) {
    if (present == folder.filename() / file.stem())
      return folder.parent_path() / (former + ".yaml");
  }
  return std::nullopt;
}

OpeningComment opening_comment(const fs::path& file) {
  OpeningComment comment;
  if (!fs::is_regular_file(file)) return comment;  // A pipe can be read only once.
  std::istringstream lines(read_text(file));
  for (std::string line; std::getline(lines, line) && line.starts_with('#');) {
    const std::string text(trimmed(std::string_view(line).substr(1)));
    if (text.starts_with("Data: ")) {
      comment.data = text.substr(text.find(':') + 2);
    } else if (text.starts_with("Core hours: ")) {
      comment.core_hours = text.substr(text.find(':') + 2);
    } else if (!comment.summary.ends_with('.')) {
      comment.summary += (comment.summary.empty() ? "" : " ") + text;
    }
  }
  return comment;
}

}  // namespace hopt
