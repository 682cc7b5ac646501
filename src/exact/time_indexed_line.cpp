// Highway compiles the sweep once for each instruction set and picks one at run time.
#include "exact/time_indexed_line.hpp"

#include <array>
#include <functional>
#include <utility>

#include "exact/makespan_bound.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/time_indexed_line.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hopt::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Value = TimeIndexedLine::Value;
using Values = std::vector<Value>;
using Row = TimeIndexedLine::Row;
constexpr hn::CappedTag<Value, TimeIndexedLine::block> lanes;

HWY_INLINE auto load(const Values& values, int at) {
  return hn::LoadU(lanes, &values[std::max(at, 0)]);
}
HWY_INLINE auto plus(hn::Vec<decltype(lanes)> values, Value more) {
  return hn::Add(values, hn::Set(lanes, more));
}

/// Values never rise with time, so no later arc can gain once the best of all rows could not.
HWY_INLINE void set_up(Row& row, const Values& any, int at) {
  auto ready = load(row.ready, at);
  for (unsigned count = 0; const auto& [cells, cost, from, least_cost] : row.arcs) {
    if (count++ % 4 == 0 &&
        hn::AllFalse(lanes, hn::Lt(plus(load(any, at - cells), least_cost), ready)))
      break;
    ready = hn::Min(ready, plus(load(from->best, at - cells), cost));
  }
  hn::StoreU(ready, lanes, &row.ready[at]);
}

/// Lets the row's jobs end in these cells, and the line idle after them. Returns whether that
/// gained.
HWY_INLINE bool make_jobs(Row& row, Values& any, int at, const Value* prizes) {
  auto& [best, holder, second, ready, members, arcs, within, first, last, is_short] = row;
  const bool repeats = within.from != nullptr;
  bool gained = false;
  for (const auto& [job, cells, first_end, costs] : members) {
    if (at < first_end || at - first_end >= std::ssize(costs)) continue;
    hwy::Prefetch(&costs[std::min<std::size_t>(at - first_end + 16, costs.size() - 1)]);
    const auto self = hn::Set(lanes, job);
    const auto of_others = [&](int cell) HWY_ATTR {
      return hn::IfThenElse(hn::Eq(load(row.holder, cell), self), load(row.second, cell),
                            load(row.best, cell));
    };
    auto value = load(ready, at - cells);
    if (repeats) value = hn::Min(value, plus(of_others(at - cells - within.cells), within.cost));
    value = hn::Max(plus(hn::Add(value, load(costs, at - first_end)), -prizes[job]),
                    hn::Set(lanes, -TimeIndexedLine::largest_sum));
    const auto old = load(best, at);
    if (repeats) {
      const auto rival = hn::Min(load(second, at), hn::Max(of_others(at), value));
      gained = gained || !hn::AllTrue(lanes, hn::Eq(rival, load(second, at)));
      hn::StoreU(rival, lanes, &second[at]);
      hn::StoreU(hn::IfThenElse(hn::Lt(value, old), self, load(holder, at)), lanes, &holder[at]);
    }
    gained = gained || !hn::AllFalse(lanes, hn::Lt(value, old));
    hn::StoreU(hn::Min(old, value), lanes, &best[at]);
  }
  Value least = best[at - 1];
  for (int cell = at; gained && cell < at + static_cast<int>(hn::Lanes(lanes)); ++cell) {
    if (repeats) {
      const bool differ = holder[cell] != holder[cell - 1];
      second[cell] = std::min(
          {second[cell], second[cell - 1], differ ? std::max(best[cell], least) : second[cell]});
      if (least <= best[cell]) holder[cell] = holder[cell - 1];
    }
    best[cell] = least = std::min(least, best[cell]);
    any[cell] = std::min(any[cell], least);
  }
  return gained;
}

void sweep(std::span<Row> rows, Values& any, const Value* prizes) {
  const auto width = static_cast<int>(hn::Lanes(lanes));
  std::vector<Row*> short_rows;
  for (int at = TimeIndexedLine::block; at < std::ssize(any); at += width, short_rows.clear()) {
    const auto carry = [&](Values& values) {
      hwy::Prefetch(&values[std::min<std::size_t>(at + 2 * width, values.size() - 1)]);
      std::fill_n(&values[at], width, +values[at - 1]);
    };
    carry(any);
    for (Row& row : rows) {
      if (at + width > row.first) carry(row.best);
      if (at + width <= row.first || at > row.last) continue;
      carry(row.ready);
      if (row.within.from != nullptr)
        std::ranges::for_each(std::array{std::ref(row.holder), std::ref(row.second)}, carry);
      make_jobs(row, any, at, prizes);
      if (row.is_short) short_rows.push_back(&row);
    }
    // This ends, since no cycle within one cell pays.
    for (bool gained = true; std::exchange(gained, false);) {
      for (Row* row : short_rows) {
        set_up(*row, any, at);
        gained = make_jobs(*row, any, at, prizes) || gained;
      }
    }
    for (Row& row : rows) {
      if (!row.is_short && at + width > row.first && at <= row.last) set_up(row, any, at);
    }
  }
}

}  // namespace hopt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hopt {

HWY_EXPORT(sweep);

TimeIndexedLine::Value TimeIndexedLine::value_of(Cost cost) const {
  return static_cast<Value>(std::min<Price>(cost * scale_ >> resolution_.dropped_bits, dearest));
}

int TimeIndexedLine::in_cells(Time length) const {
  return static_cast<int>(std::clamp<Time>(length / resolution_.cell, 0, dearest));
}

TimeIndexedLine::TimeIndexedLine(const Problem& problem, const ShortestSetups& setups, int line,
                                 const Resolution& resolution, Price scale)
    : resolution_(resolution), scale_(scale), rows_(1) {
  const LineRules& rules = problem.rules(line);
  const Time origin = std::max(problem.line(line).available, problem.time_origin());
  const auto cell_of = [&](Time end) { return block + in_cells(working_time(rules, origin, end)); };
  const auto start_of = [&](int cell) {
    const Time work = (cell - block) * resolution.cell;
    return rules.calendar == nullptr ? origin + work : rules.calendar->after_working(origin, work);
  };
  cells_ = (cell_of(resolution.horizon) / block + 1) * block;
  std::vector<std::size_t> row_of(problem.family_count(), 0);
  for (const int index : problem.line(line).jobs) {
    const JobData& job = problem.job(index);
    const Time earliest = setups.best_step(line, index).end;
    const Time latest = std::min(job.latest_end, resolution.horizon);
    if (earliest > latest) continue;
    if (row_of[job.family] == 0) row_of[job.family] = rows_.size();
    Row& row = row_of[job.family] < rows_.size() ? rows_[row_of[job.family]] : rows_.emplace_back();
    const auto [first, last] = std::pair(cell_of(earliest), cell_of(latest));
    Member& member = row.members.emplace_back(
        Member{index, in_cells(rules.durations[index]), first / block * block});
    member.costs.assign((last / block + 1) * block - member.first, dearest);
    for (int cell = first; cell <= last; ++cell) {
      member.costs[cell - member.first] =
          value_of(rules.job_cost(index) + job.lateness_cost(std::max(start_of(cell), earliest)) +
                   job.earliness_cost(std::min(start_of(cell + 1) - 1, latest)));
    }
    row.first = std::min(row.first, first - member.cells);
    row.last = std::max(row.last, last);
    row.is_short = row.is_short || member.cells < block;
  }
  for (Row& row : rows_) {
    row.best = row.holder = row.second = row.ready = std::vector(cells_, dearest);
    if (!row.members.empty())
      add_arcs(problem.line(line), row, working_time(rules, problem.line(line).available, origin));
  }
  std::fill(rows_.front().best.begin() + block, rows_.front().best.end(), 0);
  any_.assign(cells_, 0);
}

void TimeIndexedLine::add_arcs(const LineData& line, Row& row, Time before_origin) const {
  const LineRules& rules = line.rules;
  const int job = row.members.front().job;
  for (const Row& from : rows_) {
    const bool is_start = from.members.empty();
    const int family = is_start ? line.initial_family : rules.jobs[from.members.front().job].family;
    const Time setup = rules.setup(family, rules.jobs[job].family);
    if (setup == never) continue;
    const Arc arc{in_cells(setup - (is_start ? before_origin : 0)),
                  value_of(rules.arc_cost(family, job) - rules.job_cost(job)), &from};
    if (&from != &row) row.arcs.push_back(arc);
    if (&from == &row && row.members.size() > 1) row.within = arc;
  }
  std::ranges::stable_sort(row.arcs, {},
                           [](const Arc& arc) { return std::pair(arc.cells, arc.cost); });
  Value least = dearest;
  for (auto arc = row.arcs.rbegin(); arc != row.arcs.rend(); ++arc)
    arc->least_cost = least = std::min(least, arc->cost);
}

PricingResult TimeIndexedLine::price(const FixedPrices& prices) {
  std::vector<Value> prizes(prices.prizes.size());
  std::ranges::transform(prices.prizes, prizes.begin(), [&](Price prize) {
    return static_cast<Value>(-(-prize >> resolution_.dropped_bits));
  });
  HWY_DYNAMIC_DISPATCH(sweep)(rows_, any_, prizes.data());
  return {any_.back() * (Price{1} << resolution_.dropped_bits),
          {best_route(prizes)},
          cells_ * std::ssize(rows_)};
}

Route TimeIndexedLine::best_route(std::span<const Value> prizes) const {
  Route route;
  int cell = cells_ - 1;
  const auto value_at = [](const Row& row, int at, int next) {
    return at < 0 ? dearest : (row.holder[at] == next ? row.second : row.best)[at];
  };
  const auto by_arc = [&](const Member& member, const Arc& arc) {
    return arc.from == nullptr
               ? dearest
               : value_at(*arc.from, cell - member.cells - arc.cells, member.job) + arc.cost;
  };
  const Row* row =
      &*std::ranges::min_element(rows_, {}, [](const Row& each) { return each.best.back(); });
  // Back to the start, but not for ever round jobs that take no time.
  for (int next = -1; !row->members.empty() && route.jobs.size() < prizes.size() + cells_;
       next = route.jobs.back()) {
    while (cell > 0 && value_at(*row, cell - 1, next) == value_at(*row, cell, next)) --cell;
    const auto by_job = [&](const Member& member) {
      const int at = cell - member.first;
      if (member.job == next || at < 0 || at >= std::ssize(member.costs) || cell < member.cells)
        return dearest;
      return std::min(row->ready[cell - member.cells], by_arc(member, row->within)) +
             member.costs[at] - prizes[member.job];
    };
    const Member& member = *std::ranges::min_element(row->members, {}, by_job);
    Arc arc = row->within;
    for (const Arc& other : row->arcs)
      arc = by_arc(member, other) <= by_arc(member, arc) ? other : arc;
    if (by_job(member) >= dearest || arc.from == nullptr) break;
    route.jobs.push_back(member.job);
    cell -= member.cells + arc.cells;
    row = arc.from;
  }
  return route;
}

}  // namespace hopt
#endif
