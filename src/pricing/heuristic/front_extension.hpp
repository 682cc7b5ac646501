// The inner loop of SubsequenceSearch: extends the partial schedules that end in earlier slots by
// one job, and keeps the best for each of a few end times.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace hopt {

constexpr int front_size = 16;
constexpr float no_label = 0x1p100F;

/// Partial schedules, one array a field.
struct Labels {
  const float* values = nullptr;  ///< Cost less prizes.
  const float* ends = nullptr;
  const std::int32_t* visited = nullptr;
};

/// The `front_size` labels from `first_label` on, of which the k-th may extend into place k.
struct FrontArc {
  std::int32_t first_label = 0;
  float setup = 0;
  float cost = 0;
};

struct FrontJob {
  float release = 0;
  float duration = 0;
  float due = 0;
  float latest_end = 0;
  float late_penalty = 0;
  float tardiness_weight = 0;
  std::int32_t bit = 0;  ///< Labels that have it have made the job already.
  /// Place k takes ends up to first_edge + k * width; the last takes any.
  float first_edge = 0;
  float width = 0;
  float setup_release = 0;  ///< Its setup cannot begin earlier.
  // With a calendar, the one break that is most likely to be in its way; else both are 0.
  float break_from = 0;
  float break_to = 0;
  bool pausable = false;
};

struct alignas(64) Front {
  std::array<float, front_size> values;  ///< Without the job's prize; `no_label` if empty.
  std::array<float, front_size> ends;
  std::array<std::int32_t, front_size> parents;
};

/// With the best instruction set of the processor that it runs on.
void extend_front(const Labels& labels, std::span<const FrontArc> arcs, const FrontJob& job,
                  Front& front);

}  // namespace hopt
