#pragma once

#include <filesystem>

#include "records/run.hpp"

namespace hopt {

/// The sole right to do a run, for this object's lifetime. It is a kernel lock, which dies with its
/// process, so a killed run never stays "started".
class Claim {
 public:
  enum class State {
    held,
    busy,      ///< Someone else has it.
    unlocked,  ///< The file system has no locks. Doing a run twice wastes time but harms nothing.
  };

  Claim(const std::filesystem::path& results, const PlannedRun& run);
  ~Claim();
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;

  [[nodiscard]] State state() const { return state_; }

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
  State state_ = State::unlocked;
};

/// Whether the run was begun and has not ended: it is under way, or its process was killed.
bool was_begun(const std::filesystem::path& results, const PlannedRun& run);
bool is_under_way(const std::filesystem::path& results, const PlannedRun& run);

}  // namespace hopt
