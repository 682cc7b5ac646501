#pragma once

#include <memory>

#include "methods/budget.hpp"
#include "search/swo/swo.hpp"

namespace hopt {

SwoSettings swo_settings(const Settings& settings);

/// What the SWO searches of one rank share. It must outlive them.
class SwoSetup {
 public:
  explicit SwoSetup(const Run& run);

  [[nodiscard]] Swo search_of(const Worker& worker) const;

 private:
  const Run* run_;
  std::unique_ptr<Problem> relaxed_;  ///< Only if forbidden changeovers have a price.
};

/// One worker's SWO or TABU search, which can be taken further several times.
template <class Search>
class Stream {
 public:
  Stream(Run& run, const Worker& worker, Search search)
      : run_(&run), worker_(worker), search_(std::move(search)) {}

  /// Shows each schedule to `observe`, which returns false to end the search.
  template <class Observer>
  void advance(const Budget& budget, const Observer& observe) {
    const StopCheck out_of_time = budget.stop_check(*run_);
    const std::int64_t before = iterations_;
    for (bool going = true; going && iterations_ < budget.iterations && !out_of_time();) {
      const Plan& plan = search_.iterate(out_of_time);
      ++iterations_;
      if (plan.score() < best_) {
        best_ = plan.score();
        run_->offer(plan, worker_);
      }
      going = observe(plan);
    }
    run_->add_iterations(iterations_ - before);
  }

  void advance(const Budget& budget) {
    advance(budget, [](const Plan&) { return true; });
  }

 private:
  Run* run_;
  Worker worker_;
  Search search_;
  Score best_;
  std::int64_t iterations_ = 0;
};

}  // namespace hopt
