#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace hopt {

namespace fs = std::filesystem;

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
constexpr std::size_t max_file_bytes = 256 * mebibyte;

/// The bytes of a file or pipe. Throws InputError if it is missing, a folder or too large.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes = max_file_bytes);

/// Readers see the old content or the new, whatever kills us and however many write at once.
/// Makes missing folders, follows symbolic links and keeps an existing file's permissions.
/// Devices, pipes and /dev/stdout are written in place. The temporary file, which only a kill
/// leaves behind, is named .hopt-*.tmp. Throws std::runtime_error naming the path and the cause.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Removes the temporary files of write_file from a folder. Writes under way still succeed.
void clear_temporaries(const std::filesystem::path& folder);

/// Throws InputError if write_file(path) would fail. Leaves nothing behind.
void require_writable(const std::filesystem::path& path);

// These never throw: what cannot be looked at counts as absent, and reading it tells why.
fs::file_status status_at(const fs::path& path);
fs::directory_iterator entries_in(const fs::path& folder);
bool are_one_file(const fs::path& one, const fs::path& other);

/// Such as ".json"; empty if there is none.
std::string lowercase_extension(const std::filesystem::path& path);

}  // namespace hopt
