// The files in configs/: how a name finds one, also under a name that it had in an earlier release.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

namespace hopt {

/// Each experiment's file, by its name: "paper/table2-effort".
std::map<std::string, std::filesystem::path> shipped_experiments();

/// The path itself if it exists, else the shipped configs/NAME.yaml if there is one. Either may be
/// the former place of a file.
std::filesystem::path find_config(const std::filesystem::path& path);

/// Where the experiment that lies or lay at `path` is now. Throws InputError, with the nearest
/// name, if there is none.
std::filesystem::path present_place(const std::filesystem::path& path);

/// Where a shipped file lay before it moved, if it did.
std::optional<std::filesystem::path> former_place(const std::filesystem::path& file);

/// What the comment at the top of an experiment file says; see docs/experiments.md.
struct OpeningComment {
  std::string summary{};
  std::string data{};
  std::string core_hours{};
};

OpeningComment opening_comment(const std::filesystem::path& file);

}  // namespace hopt
