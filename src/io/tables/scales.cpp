// Chooses the coarsest ticks and cost scale that hold the tables' numbers, or nearly.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "io/tables/quantities.hpp"
#include "model/limits.hpp"

namespace hopt {
namespace {

void widen(std::int64_t& scale, const Ratio& value) {
  scale = value.widen(scale);
  if (scale > limits::scale)
    throw std::overflow_error("the fractions are too fine, and could overflow");
}

/// The least of the columns' geometric means, which no single outlier moves much.
double typical_value(const Quantities::Quotients& each) {
  std::map<std::pair<const Sheet*, std::size_t>, std::pair<double, double>> logs;
  each([&](const SheetCell& cell, const Ratio& value) {
    if (value.value() <= 0) return;
    auto& [sum, count] = logs[{cell.sheet, cell.column}];
    sum += std::log(value.value());
    ++count;
  });
  double least = limits::scale;
  for (const auto& [column, log] : logs) least = std::min(least, std::exp(log.first / log.second));
  return least;
}

/// Widens `scale` to hold all values, or else to `most`, and then names a cell that does not fit.
std::optional<SheetCell> widen_up_to(std::int64_t& scale, std::int64_t most,
                                     const Quantities::Quotients& each) {
  std::optional<SheetCell> rounded;
  each([&](const SheetCell& cell, const Ratio& value) {
    if (scale <= most) scale = value.widen(scale);
    if (!rounded && value.widen(most) != most) rounded = cell;
  });
  if (scale <= most) return std::nullopt;
  scale = most;
  return rounded;
}

}  // namespace

bool Quantities::fits_any_scale(const QuantityColumn& column) const {
  return column.is_whole && column.quantity != Quantity::cost_per_time &&
         column.unit_seconds % unit_seconds_ == 0;
}

void Quantities::make_room_for(std::int64_t seconds) {
  widen(units_.ticks_per_unit, Ratio(seconds, unit_seconds_));
}

void Quantities::settle_scales(bool has_unit_weight, const Quotients& quotients,
                               std::optional<int> digits) {
  // Returns a cell that the scale rounds.
  const auto settle = [&](bool times, std::int64_t& scale) -> std::optional<SheetCell> {
    const Quotients each = [&](const Visit& visit) {
      for_each_cell(
          columns_,
          [&](const QuantityColumn& column) {
            return (times ? column.is_time() : column.is_cost()) &&
                   (digits || !fits_any_scale(column));
          },
          [&](const SheetCell& cell, QuantityColumn& column) {
            if (const auto value = amount(cell, column)) visit(cell, *value);
          });
      if (times && quotients) quotients(visit);
    };
    if (!digits) {
      each([&](const SheetCell& /*cell*/, const Ratio& value) { widen(scale, value); });
      return std::nullopt;
    }
    // A tick is an hour, a minute, a second or a decimal part of one. Weights get a digit more.
    const double wanted = std::pow(10, times ? *digits - 1 : *digits) / typical_value(each);
    std::int64_t most = times ? 1 : units_.ticks_per_unit;
    while (static_cast<double>(most) < wanted && most <= limits::scale / 60) {
      const std::int64_t tick_seconds = times ? unit_seconds_ / most : 0;
      most *= tick_seconds == day_seconds ? 24 : tick_seconds > 1 ? 60 : 10;
    }
    widen(most, Ratio(1, scale));
    return widen_up_to(scale, most, each);
  };
  const auto time = settle(true, units_.ticks_per_unit);
  // A few rates can have a common multiple that is exact, but absurd.
  constexpr std::int64_t most_ticks_for_rates = 1'000'000;
  if (quotients && !digits && units_.ticks_per_unit > most_ticks_for_rates)
    throw std::overflow_error("times could overflow");
  if (has_unit_weight) widen(units_.cost_scale, Ratio(1, units_.ticks_per_unit));
  const auto cost = settle(false, units_.cost_scale);

  std::vector<std::string> steps;
  if (time) {
    steps.push_back(fmt::format("times to steps of {:g}{}",
                                Ratio(unit_seconds_, units_.ticks_per_unit).value(),
                                units_.time_unit.empty() ? "" : " s"));
  }
  if (cost)
    steps.push_back(fmt::format("costs to steps of {:g} or less",
                                Ratio(units_.ticks_per_unit, units_.cost_scale).value()));
  if (steps.empty()) steps.emplace_back("to 6 decimal places");
  if (const auto cell = time ? time : cost ? cost : numbers_.first_rounded()) {
    cell->warn("rounding {}, here and elsewhere", fmt::join(steps, " and "));
  }
}

}  // namespace hopt
