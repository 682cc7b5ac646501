#include "methods/methods.hpp"
#include "methods/stream.hpp"

namespace hopt {

SwoSettings swo_settings(const Settings& settings) {
  using Rule = Prioritizer::Rule;
  return {.rule = settings.is("prioritizer", "sort") ? Rule::sort : Rule::forward,
          .restart_after = settings.integer("restart_after"),
          .constructor_noise = settings.real("constructor_noise"),
          .analyzer_noise = settings.real("analyzer_noise"),
          .prioritizer_noise = settings.real("prioritizer_noise")};
}

void run_swo(Run& run) {
  run.on_each_worker([&](const Worker& worker) {
    Stream(run, worker, Swo(run.problem(), swo_settings(run.settings()), run.random_for(worker)))
        .advance(Budget::of(run.options()));
  });
}

}  // namespace hopt
