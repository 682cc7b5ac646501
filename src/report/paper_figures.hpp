// The figures that test Clements et al. (1997). Each gives none where there is nothing to draw.
#pragma once

#include <cstddef>
#include <optional>

#include "report/figure.hpp"
#include "report/study.hpp"

namespace hopt::report {

/// The paper's Figure 1: SWO's curve, each H-OPT's segments and the best known cost.
std::optional<Figure> figure1(const Study& study, std::size_t instance);

/// Where its claims hold, over the overlap between cells and the share of forbidden changeovers.
std::optional<Figure> map_figure(const Study& study);

}  // namespace hopt::report
