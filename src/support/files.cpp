#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <random>
#include <system_error>

#include "hopt/errors.hpp"
#include "support/descriptor.hpp"

namespace hopt {
namespace {

constexpr std::string_view temporary_prefix = ".hopt-";
constexpr std::string_view temporary_suffix = ".tmp";

[[noreturn]] void fail(int code = errno) { throw std::system_error(code, std::generic_category()); }

Descriptor opened(const fs::path& path, int flags) {
  const int number = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (number < 0) fail();
  return Descriptor(number);
}

/// Opening /dev/stdout again would write over what is already in a redirected log.
std::optional<int> own_descriptor(const fs::path& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const std::string name = path.filename().string();
  const bool numbered =
      !name.empty() && name.size() < 8 && name.find_first_not_of("0123456789") == std::string::npos;
  if (numbered && (path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd")) {
    return std::stoi(name);
  }
  return std::nullopt;
}

/// Unlike fs::canonical, this follows a link to a file that is not there yet.
fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  for (int links = 0; !own_descriptor(path) && fs::is_symlink(path); ++links) {
    if (links == most_links) fail(ELOOP);
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// Random, since process ids repeat between the nodes that share a folder.
fs::path temporary_in(const fs::path& folder) {
  std::random_device source;
  return folder /
         fmt::format("{}{:08x}{:08x}{}", temporary_prefix, source(), source(), temporary_suffix);
}

/// A rename needs no right to the file that it replaces, so a read-only file is refused here.
fs::file_status writable_status(const fs::path& target) {
  if (target.empty()) fail(ENOENT);
  const fs::file_status status = fs::status(target);
  if (fs::is_directory(status) || !target.has_filename()) fail(EISDIR);
  if (fs::exists(status) && ::access(target.c_str(), W_OK) != 0) fail();
  return status;
}

void sync_folder(const fs::path& folder) {
  const Descriptor file(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  ::fsync(file.get());  // Some file systems cannot; the file is in place all the same.
}

void replace_once(const fs::path& target, fs::file_status status, std::string_view content) {
  const fs::path folder = folder_of(target);
  fs::create_directories(folder);
  const fs::path temporary = temporary_in(folder);
  const Descriptor file = opened(temporary, O_WRONLY | O_CREAT | O_EXCL);
  try {
    if (fs::exists(status)) ::fchmod(file.get(), static_cast<mode_t>(status.permissions()));
    write_all(file.get(), content);
    if (::fsync(file.get()) != 0 && errno != EINVAL) fail();
    fs::rename(temporary, target);
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
  sync_folder(folder);
}

/// clear_temporaries cannot tell a live writer from a dead one, so a live one begins again.
void replace(const fs::path& target, fs::file_status status, std::string_view content) {
  for (int attempts_left = 5;; --attempts_left) {
    try {
      return replace_once(target, status, content);
    } catch (const std::system_error& error) {
      const bool vanished = error.code().value() == ENOENT || error.code().value() == ESTALE;
      if (!vanished || attempts_left == 0) throw;
    }
  }
}

void probe(const fs::path& target) {
  fs::path folder = folder_of(target);
  while (folder != "." && !fs::exists(fs::symlink_status(folder))) folder = folder_of(folder);
  const fs::path temporary = temporary_in(folder);
  const Descriptor file = opened(temporary, O_WRONLY | O_CREAT | O_EXCL);
  ::unlink(temporary.c_str());
  write_all(file.get(), "\n");  // Finds a full disk.
}

std::string cannot(std::string_view verb, const fs::path& path, const std::system_error& error) {
  return fmt::format("{}: cannot {}: {}", path.string(), verb, error.code().message());
}

[[noreturn]] void too_large(const fs::path& path, std::size_t max_bytes) {
  throw InputError(fmt::format("{}: the file is larger than the limit of {:g} MiB", path.string(),
                               static_cast<double>(max_bytes) / mebibyte));
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t max_bytes) try {
  const Descriptor file = opened(path, O_RDONLY);
  struct stat status {};
  if (::fstat(file.get(), &status) != 0) fail();
  const std::size_t size = S_ISREG(status.st_mode) ? status.st_size : 0;
  if (size > max_bytes) too_large(path, max_bytes);
  std::string content;
  content.reserve(size);
  std::array<char, 65536> block{};
  while (const ssize_t count = ::read(file.get(), block.data(), block.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    if (content.size() + count > max_bytes) too_large(path, max_bytes);
    content.append(block.data(), count);
  }
  return content;
} catch (const std::system_error& error) {
  throw InputError(cannot("read", path, error));
}

void write_file(const fs::path& path, std::string_view content) try {
  const fs::path target = link_target(path);
  if (const auto descriptor = own_descriptor(target)) {
    std::fflush(nullptr);
    write_all(*descriptor, content);
  } else if (const fs::file_status status = writable_status(target); fs::is_other(status)) {
    write_all(opened(target, O_WRONLY).get(), content);
  } else {
    replace(target, status, content);
  }
} catch (const std::system_error& error) {
  throw std::runtime_error(cannot("write", path, error));
}

void clear_temporaries(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : entries_in(folder)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(temporary_prefix) && name.ends_with(temporary_suffix)) {
      fs::remove(entry.path(), ignored);
    }
  }
}

void require_writable(const fs::path& path) try {
  const fs::path target = link_target(path);
  if (const auto descriptor = own_descriptor(target)) {
    if (::fcntl(*descriptor, F_GETFL) < 0) fail();
  } else if (!fs::is_other(writable_status(target))) {
    probe(target);
  }
} catch (const std::system_error& error) {
  throw InputError(cannot("write", path, error));
}

fs::file_status status_at(const fs::path& path) {
  std::error_code ignored;
  return fs::status(path, ignored);
}

fs::directory_iterator entries_in(const fs::path& folder) {
  std::error_code ignored;
  return {folder, ignored};
}

bool are_one_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  return fs::equivalent(one, other, ignored);
}

std::string lowercase_extension(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return extension;
}

}  // namespace hopt
