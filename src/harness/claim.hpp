#pragma once

#include <filesystem>
#include <thread>

#include "records/run.hpp"
#include "support/descriptor.hpp"

namespace hopt {

/// The sole right to do a run, for this object's lifetime: a file that names its holder. A kernel
/// lock alone would not do, since on some clusters locks hold within one node only, or not at all.
/// A claim lapses when its holder dies. Its own host sees that at once; the others see that the
/// file is no longer touched, half a minute later.
class Claim {
 public:
  enum class State {
    held,
    busy,      ///< Someone else has it.
    unlocked,  ///< No file can be made. Doing a run twice wastes time but harms nothing.
  };

  Claim(const std::filesystem::path& results, const PlannedRun& run);
  ~Claim();
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;

  [[nodiscard]] State state() const { return state_; }

 private:
  State acquire();

  std::filesystem::path path_;
  Descriptor file_;
  State state_;
  std::jthread renewer_;
};

/// Whether the run was begun and has not ended: it is under way, or its process was killed.
bool was_begun(const std::filesystem::path& results, const PlannedRun& run);
bool is_under_way(const std::filesystem::path& results, const PlannedRun& run);

}  // namespace hopt
