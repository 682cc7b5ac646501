#include "harness/claim.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace hopt {
namespace {

namespace fs = std::filesystem;

fs::path lock_path(const fs::path& results, const PlannedRun& run) {
  return results / ".locks" / file_name_of(run.id);
}

/// These locks belong to the open file, not to the process, so they part threads too.
int lock_command(int descriptor, int command, struct flock& lock) {
  lock = {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return fcntl(descriptor, command, &lock);
}

bool is_still_at(int descriptor, const fs::path& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

Claim::Claim(const fs::path& results, const PlannedRun& run) : path_(lock_path(results, run)) {
  std::error_code ignored;
  fs::create_directories(path_.parent_path(), ignored);
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor_ < 0) return;
  struct flock lock {};
  if (lock_command(descriptor_, F_OFD_SETLK, lock) == 0) {
    // An owner removes the file as it lets go, and a lock on a removed file keeps nobody out.
    state_ = is_still_at(descriptor_, path_) ? State::held : State::busy;
  } else if (errno == EAGAIN || errno == EACCES) {
    state_ = State::busy;
  }
}

Claim::~Claim() {
  if (descriptor_ < 0) return;
  if (state_ != State::busy) unlink(path_.c_str());
  close(descriptor_);
}

bool was_begun(const fs::path& results, const PlannedRun& run) {
  std::error_code ignored;
  return fs::exists(lock_path(results, run), ignored);
}

bool is_under_way(const fs::path& results, const PlannedRun& run) {
  const int descriptor = open(lock_path(results, run).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock lock {};
  const bool locked = lock_command(descriptor, F_OFD_GETLK, lock) == 0 && lock.l_type != F_UNLCK;
  close(descriptor);
  return locked;
}

}  // namespace hopt
