#include "harness/claim.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <ctime>
#include <mutex>

#include "harness/process_table.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

constexpr std::chrono::seconds renewal{5};
constexpr std::time_t lapse_seconds = 30;
// A file without a name in it is being made just now, or its maker died in that moment.
constexpr std::time_t unsigned_lapse_seconds = 2;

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

bool has_living_holder(int descriptor) {
  std::array<char, 128> text{};
  const std::string holder(text.data(),
                           std::max<ssize_t>(pread(descriptor, text.data(), text.size(), 0), 0));
  if (const std::optional<bool> alive = is_alive(holder)) return *alive;
  struct stat status {};
  fstat(descriptor, &status);
  // A time far ahead is a wrong clock's, and must not block the run until then.
  return std::abs(std::time(nullptr) - status.st_mtime) <=
         (holder.empty() ? unsigned_lapse_seconds : lapse_seconds);
}

bool sign(int descriptor) {
  const std::string text = own_identity() + "\n";
  const bool written = pwrite(descriptor, text.data(), text.size(), 0) == std::ssize(text);
  fdatasync(descriptor);  // NFS shows it to other hosts only then.
  return written;
}

void renew_until_stopped(const std::stop_token& stop, int descriptor) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any wake;
  while (!wake.wait_for(lock, stop, renewal, [&] { return stop.stop_requested(); })) {
    futimens(descriptor, nullptr);
  }
}

}  // namespace

Claim::Claim(const fs::path& results, const PlannedRun& run)
    : path_(lock_path(results, run)), state_(acquire()) {
  if (state_ == State::held) renewer_ = std::jthread(renew_until_stopped, file_.get());
}

Claim::~Claim() {
  if (file_.get() >= 0 && state_ != State::busy) unlink(path_.c_str());
}

Claim::State Claim::acquire() {
  std::error_code ignored;
  fs::create_directories(path_.parent_path(), ignored);
  file_.reset(open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  const bool is_new = file_.get() >= 0;
  if (!is_new) {
    if (errno != EEXIST) return State::unlocked;
    file_.reset(open(path_.c_str(), O_RDWR | O_CLOEXEC));
    if (file_.get() < 0) return errno == ENOENT ? State::busy : State::unlocked;
  }
  // Where locks do hold, only one of several takes over a lapsed claim.
  struct flock lock {};
  const bool locked_out =
      lock_command(file_.get(), F_OFD_SETLK, lock) != 0 && (errno == EAGAIN || errno == EACCES);
  // A holder removes the file as it lets go, and a removed file keeps nobody out.
  if (!is_new &&
      (locked_out || has_living_holder(file_.get()) || !is_still_at(file_.get(), path_))) {
    return State::busy;
  }
  return sign(file_.get()) ? State::held : State::unlocked;
}

bool was_begun(const fs::path& results, const PlannedRun& run) {
  return fs::exists(status_at(lock_path(results, run)));
}

bool is_under_way(const fs::path& results, const PlannedRun& run) {
  const Descriptor file(open(lock_path(results, run).c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) return false;
  struct flock lock {};
  const bool locked = lock_command(file.get(), F_OFD_GETLK, lock) == 0 && lock.l_type != F_UNLCK;
  return locked || has_living_holder(file.get());
}

}  // namespace hopt
