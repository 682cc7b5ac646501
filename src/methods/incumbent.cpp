#include "methods/incumbent.hpp"

namespace hopt {
namespace {

// Points closer in time than this ratio are merged into the later, which bounds the trace.
constexpr double trace_resolution = 1.01;

}  // namespace

void Incumbent::offer(const Draft& draft, int worker, double seconds) {
  const std::scoped_lock lock(mutex_);
  if (!best_.loses_to(draft.score, worker)) return;
  best_.draft = draft;
  best_.worker = worker;
  if (!draft.score.complete() || draft.score.cost == objective()) return;
  objective_ = draft.score.cost;
  if (trace_.size() >= 2 && seconds < trace_[trace_.size() - 2].seconds * trace_resolution) {
    trace_.pop_back();
  }
  // Another thread may have read the clock later and still come first.
  if (!trace_.empty()) seconds = std::max(seconds, trace_.back().seconds);
  trace_.push_back({seconds, draft.score.cost});
}

Find Incumbent::find() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

Score Incumbent::score() const {
  const std::scoped_lock lock(mutex_);
  return best_.draft.score;
}

std::vector<TracePoint> Incumbent::trace() const {
  const std::scoped_lock lock(mutex_);
  return trace_;
}

}  // namespace hopt
