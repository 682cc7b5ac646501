#include <algorithm>
#include <cassert>

#include "search/parts/part.hpp"

namespace hopt {
namespace {

// Patches that together bring this share of what they promised are not looked at one by one.
constexpr double kept_promise = 0.9;

/// Orders schedules of one makespan too: by the sum of their lines' squared finishing times.
struct Standing {
  Score score{};
  double spread = 0;

  auto operator<=>(const Standing&) const = default;
};

class Patcher {
 public:
  Patcher(const Problem& problem, const Draft& base, Keep keep, const StopCheck& should_stop)
      : problem_(problem), base_(base), keep_(keep), should_stop_(should_stop), best_(base) {
    standing_ = standing_of(base.lines);
  }

  /// All at once if that works, and otherwise each half in turn.
  void try_patches(std::span<const Patch> patches) {
    if (patches.empty()) return;
    const std::size_t before = taken_.size();
    double promised = 0;
    for (const Patch& patch : patches) {
      taken_.push_back(&patch);
      promised += static_cast<double>(patch.gain);
    }
    Draft draft = composed();
    const Standing standing = standing_of(draft.lines);
    const auto gain = static_cast<double>(standing_.score.cost - standing.score.cost);
    const bool is_last_try = patches.size() == 1 || (should_stop_ && should_stop_());
    const bool gains = standing <= standing_ && (is_last_try || gain >= kept_promise * promised);
    if (keep_ == Keep::gains ? gains : standing.score.missing <= standing_.score.missing) {
      standing_ = standing;
      best_ = {standing.score, std::move(draft.lines)};
      return;
    }
    taken_.resize(before);
    if (is_last_try) return;
    try_patches(patches.first(patches.size() / 2));
    try_patches(patches.subspan(patches.size() / 2));
  }

  Draft take() { return std::move(best_); }

 private:
  [[nodiscard]] Draft composed() const {
    std::vector<std::pair<Block, const std::vector<int>*>> changes;
    for (const Patch* patch : taken_) {
      for (std::size_t index = 0; index < patch->blocks.size(); ++index) {
        changes.emplace_back(patch->blocks[index], &patch->jobs[index]);
      }
    }
    std::stable_sort(changes.begin(), changes.end(), [](const auto& a, const auto& b) {
      return std::tie(a.first.begin, a.first.end) < std::tie(b.first.begin, b.first.end);
    });
    Draft draft{.lines = std::vector<std::vector<int>>(base_.lines.size())};
    std::vector<int> copied(base_.lines.size());
    const auto copy_until = [&](int line, int end) {
      assert(copied[line] <= end);
      const auto first = base_.lines[line].begin();
      draft.lines[line].insert(draft.lines[line].end(), first + copied[line], first + end);
    };
    for (const auto& [block, jobs] : changes) {
      copy_until(block.line, block.begin);
      draft.lines[block.line].insert(draft.lines[block.line].end(), jobs->begin(), jobs->end());
      copied[block.line] = block.end;
    }
    for (int line = 0; line < std::ssize(copied); ++line) {
      copy_until(line, static_cast<int>(base_.lines[line].size()));
    }
    return draft;
  }

  [[nodiscard]] Standing standing_of(const std::vector<std::vector<int>>& lines) const {
    Standing standing{score_of(problem_, lines)};
    for (int line = 0; !problem_.is_separable() && line < std::ssize(lines); ++line) {
      const auto end = static_cast<double>(sequence_end(problem_, line, lines[line]).time);
      standing.spread += end * end;
    }
    return standing;
  }

  const Problem& problem_;
  const Draft& base_;
  Keep keep_;
  const StopCheck& should_stop_;
  std::vector<const Patch*> taken_;
  Standing standing_;
  Draft best_;
};

}  // namespace

Draft patched(const Problem& problem, const Draft& base, std::vector<Patch> patches, Keep keep,
              const StopCheck& should_stop) {
  std::stable_sort(patches.begin(), patches.end(),
                   [](const Patch& a, const Patch& b) { return a.gain > b.gain; });
  Patcher patcher(problem, base, keep, should_stop);
  patcher.try_patches(patches);
  return patcher.take();
}

}  // namespace hopt
