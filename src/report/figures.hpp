// The figures of a report. Their number and size are bounded, as reports are kept in git.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "report/figure.hpp"
#include "report/study.hpp"

namespace hopt::report {

/// Each gives no figure where there is nothing to draw.
/// Figure 1 of Clements et al. (1997): SWO's curve, H-OPT's segments and the best known cost.
std::optional<Figure> figure1(const Study& study, std::size_t instance);

/// The mean primal gap over time, over the contests.
std::optional<Figure> convergence(const Study& study, const std::vector<const Contest*>& contests);

/// Performance profiles: of each contest's mean cost, and of each run's time
/// to target.
std::optional<Figure> cost_profile(const Study& study, const std::vector<const Contest*>& contests);
std::optional<Figure> time_profile(const Study& study, const std::vector<const Contest*>& contests);

}  // namespace hopt::report
