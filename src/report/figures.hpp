// The figures of a report. Their number and size are bounded, as reports are kept in git.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "report/figure.hpp"
#include "report/study.hpp"

namespace hopt::report {

/// Okabe and Ito's colours, for colour-blind readers; dashes tell the lines apart in grey print.
constexpr std::array<const char*, 8> pens{
    R"("#0072B2" dashtype solid)",   R"("#D55E00" dashtype (8, 4))",
    R"("#009E73" dashtype (2, 3))",  R"("#CC79A7" dashtype (10, 3, 2, 3))",
    R"("#E69F00" dashtype solid)",   R"("#000000" dashtype (4, 4))",
    R"("#56B4E9" dashtype (14, 4))", R"("#777777" dashtype (2, 3, 2, 8))"};

/// Settings for an axis that holds these gaps, in percent. A wide one is logarithmic away from 0.
std::string gap_axis(char axis, double lowest, double highest);

/// The sample's mean best cost over time, once every run has a schedule.
std::vector<Point> mean_cost_curve(const Sample& sample);

/// Each gives no figure where there is nothing to draw.
/// The mean primal gap over time, over the contests.
std::optional<Figure> convergence(const Study& study, const Contests& contests);

/// The mean cost and proven bound over time, and the gap between them.
std::optional<Figure> bound_figure(const Study& study, const Contest& contest);

/// Performance profiles: of each contest's mean cost, and of each run's time to target. They need
/// lines that differ.
std::optional<Figure> cost_profile(const Study& study, const Contests& contests);
std::optional<Figure> time_profile(const Study& study, const Contests& contests);

/// The paper's Figure 1: SWO's curve, each H-OPT's segments and the best known cost.
std::optional<Figure> figure1(const Study& study, std::size_t instance);
/// Where its claims hold, over the overlap between cells and the share of forbidden changeovers.
std::optional<Figure> map_figure(const Study& study);

/// A point for each contest: the best method against the reference, or else the second best.
std::optional<Figure> gap_scatter(const Study& study, const Contests& contests);
/// A box plot for each method, of the gaps of its runs.
std::optional<Figure> gap_spread(const Study& study, const Contests& contests);

}  // namespace hopt::report
