#include "methods/methods.hpp"
#include "methods/stream.hpp"
#include "search/swo/relaxation.hpp"

namespace hopt {

SwoSettings swo_settings(const Settings& settings) {
  using Rule = Prioritizer::Rule;
  return {.rule = settings.is("prioritizer", "sort") ? Rule::sort : Rule::forward,
          .restart_after = settings.integer("restart_after"),
          .constructor_noise = settings.real("constructor_noise"),
          .analyzer_noise = settings.real("analyzer_noise"),
          .prioritizer_noise = settings.real("prioritizer_noise"),
          .least_flexible_first = settings.is("first_sequence", "flexibility")};
}

SwoSetup::SwoSetup(const Run& run) : run_(&run) {
  const double price = run.settings().real("forbidden_price");
  if (price == 0) return;
  if (const std::optional<Instance> relaxed = with_all_changeovers(run.instance(), price)) {
    relaxed_ = std::make_unique<Problem>(*relaxed, run.problem().kernel());
  }
}

Swo SwoSetup::search_of(const Worker& worker) const {
  SwoSettings settings = swo_settings(run_->settings());
  settings.relaxed = relaxed_.get();
  return {run_->problem(), settings, run_->random_for(worker)};
}

void run_swo(Run& run) {
  const SwoSetup setup(run);
  run.on_each_worker([&](const Worker& worker) {
    Stream(run, worker, setup.search_of(worker)).advance(Budget::of(run.options()));
  });
}

}  // namespace hopt
