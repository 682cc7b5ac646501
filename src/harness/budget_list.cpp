#include "harness/budget_list.hpp"

#include <fmt/format.h>

#include <set>

#include "support/mapped.hpp"

namespace hopt {
namespace {

using Limit = RunBudget::Kind;

double read_value(const Yaml& item, Limit kind, double time_scale) {
  constexpr double shortest = 0.001;
  constexpr double longest = 1e8;
  if (kind == Limit::iterations) return static_cast<double>(item.whole(1, 1'000'000'000'000));
  const double seconds = item.number(shortest, longest);
  const double taken = scaled(seconds, time_scale);
  if (taken < shortest || taken > longest) {
    item.fail(fmt::format("--time-scale makes this {} s; a budget must be from {} to {} s", taken,
                          shortest, longest));
  }
  return seconds;
}

}  // namespace

std::vector<RunBudget> BudgetList::for_method(const MethodInfo& method) const {
  const bool outside = !method.command.empty();
  if (outside && kind == Limit::iterations) {
    place.fail(fmt::format("the command {} needs a budget in seconds", in_quotes(method.label)));
  }
  if (snapshots && !outside) return {{kind, values.back(), values}};
  return mapped(values, [&](double value) { return RunBudget{kind, value}; });
}

BudgetList read_budgets(const Yaml& budgets, double time_scale) {
  constexpr const char* usage =
      "budgets needs one of time_limit, search_time and iterations, as in {time_limit: [10, 60]}";
  if (budgets.kind != Yaml::Kind::map) budgets.fail(usage);
  budgets.allow_keys({"time_limit", "search_time", "iterations", "snapshots"});
  BudgetList list{.place = budgets};
  std::set<double> values;
  for (const Limit kind : {Limit::time_limit, Limit::search_time, Limit::iterations}) {
    const Yaml* given = budgets.find(name_of(kind));
    if (given == nullptr) continue;
    if (!values.empty()) given->fail(usage);
    list.kind = kind;
    for (const Yaml& item : given->one_or_more()) {
      if (!values.insert(read_value(item, kind, time_scale)).second) {
        item.fail("this budget is listed twice");
      }
    }
  }
  if (values.empty()) budgets.fail(usage);
  list.values.assign(values.begin(), values.end());
  if (const Yaml* snapshots = budgets.find("snapshots")) {
    constexpr std::size_t most_snapshots = 100;
    list.snapshots = snapshots->boolean();
    if (list.snapshots && (list.kind != Limit::search_time || values.size() > most_snapshots)) {
      snapshots->fail(
          fmt::format("snapshots need search_time budgets, {} at most", most_snapshots));
    }
  }
  return list;
}

}  // namespace hopt
