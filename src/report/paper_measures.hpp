// What the paper's tables and figures share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "report/study.hpp"

namespace hopt::report {

struct PaperMethod {
  std::optional<std::size_t> index{};  ///< Into Study::methods; none if the experiment lacks it.
  std::string heading{};
};

/// One at least. A single one has the paper's name as its heading, and several have their labels.
std::vector<PaperMethod> hopt_methods(const Study& study);
std::vector<PaperMethod> tabu_methods(const Study& study);
/// The search of the first `hopt` method, and then any `swo` methods.
std::vector<PaperMethod> swo_methods(const Study& study);

/// Empty if the experiment lacks the method.
const Sample& sample_of(const Contest& contest, std::optional<std::size_t> method);

/// Counts as without a schedule the runs in which only recombination found a schedule.
Sample with_a_searched_schedule(Sample hopt);

/// What recombination saved in those runs, in percent of the mean cost before it.
std::optional<double> gain_percent(const Sample& hopt);

/// One generated plant of a `map` experiment, at its longest budget.
struct MapPlace {
  double overlap = 0;
  double forbidden = 0;
  const Contest* contest = nullptr;

  /// How far SWO's mean cost lies below this TABU's, in percent of the higher.
  [[nodiscard]] std::optional<double> swo_lead(const Study& study,
                                               std::optional<std::size_t> tabu) const;
};

/// Records keep a generated plant's settings in its name, so only plants named with both count.
std::vector<MapPlace> map_places(const Study& study);

}  // namespace hopt::report
