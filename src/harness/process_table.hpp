// Other processes, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hopt {

/// Names this process among all that share a file system, for the files that it is using.
const std::string& own_identity();

/// Whether the process whose identity starts the text still runs. Unknown if it is on another host.
std::optional<bool> is_alive(const std::string& identity);

/// The processes that this one starts from now on, and theirs. It adopts those that lose their
/// parent, so none can slip away by a new process group or session.
class Descendants {
 public:
  Descendants();

  std::vector<pid_t> list();

 private:
  bool is_ours(pid_t process);

  std::map<pid_t, bool> known_;  // A stranger never becomes ours, so each is looked at once.
};

/// Whether a signal has stopped one of the processes, and none of the others works on.
bool are_suspended(const std::vector<pid_t>& processes);

/// Whether the processes together hold more memory than this. Pages that they share count once.
bool hold_more_than(const std::vector<pid_t>& processes, std::int64_t bytes);

}  // namespace hopt
