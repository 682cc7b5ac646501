#include "exact/node_master.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hopt {
namespace {

constexpr double lp_tolerance = 1e-6;
/// Of a new route, in reduced cost: well above the LP's own errors.
constexpr double least_route_gain = 10 * lp_tolerance;
/// Keeps prices far enough from making a known loop pay that rounding cannot tip them over.
constexpr double loop_discount = 1e-4;

}  // namespace

NodeMaster::NodeMaster(const ExactPricer& pricer, Relaxation& relaxation,
                       std::span<const Cost> floors, double unit)
    : pricer_(&pricer),
      relaxation_(&relaxation),
      floors_(floors),
      unit_(unit),
      jobs_(pricer.problem().job_count()) {
  lp_.add_rows(jobs_, 1, 1);
  for (const LineGroup& group : pricer.groups()) {
    lp_.add_row(-LinearProgram::infinity, static_cast<double>(group.lines.size()));
  }
  for (std::size_t cut = 0; cut < relaxation.cuts.size(); ++cut) {
    lp_.add_row(-LinearProgram::infinity, 1);
  }
  for (const double sign : {1.0, -1.0}) {
    for (int job = 0; job < jobs_; ++job) lp_.add_column(0, {{{job, sign}}});
  }
  for (int job = 0; job < jobs_; ++job) {
    const JobData& data = pricer.problem().job(job);
    const Cost cost = data.required ? 0 : data.omission_cost - floors[job];
    lp_.add_column(static_cast<double>(cost) / unit_, {{{job, 1}}});
  }
  // Without a limit, a loop and the surplus that it causes could make the LP unbounded.
  for (int job = 0; job < jobs_; ++job) lp_.set_column_bounds(jobs_ + job, 0, 1);
  enforce_restrictions();
}

int NodeMaster::useful_size() const {
  constexpr double routes_per_row = 2.5;
  constexpr int spare_routes = 200;
  return static_cast<int>(routes_per_row * (jobs_ + pricer_->group_count())) + spare_routes;
}

double NodeMaster::lp_value() const {
  const Cost of_makespan =
      pricer_->problem().makespan_weight() * relaxation_->restrictions.least_makespan;
  return lp_.objective() * unit_ +
         static_cast<double>(std::reduce(floors_.begin(), floors_.end(), of_makespan));
}

double NodeMaster::lp_cost(const Route& route) const {
  Cost cost = route.cost;
  for (const int job : route.jobs) cost = std::max(cost - floors_[job], -infeasible);
  return static_cast<double>(cost) / unit_ - (route.is_loop ? loop_discount : 0);
}

std::vector<LinearProgram::Entry> NodeMaster::entries(const Route& route) const {
  std::vector<int> jobs = route.jobs;
  std::ranges::sort(jobs);
  std::vector<LinearProgram::Entry> rows;
  for (const int job : jobs) {
    if (rows.empty() || rows.back().index != job) rows.push_back({job, 0});
    ++rows.back().value;
  }
  if (!route.is_loop) rows.push_back({jobs_ + route.group, 1});
  for (std::size_t cut = 0; cut < relaxation_->cuts.size(); ++cut) {
    const double pairs = coefficient(relaxation_->cuts[cut], route);
    if (pairs > 0) rows.push_back({cut_row(cut), pairs});
  }
  return rows;
}

void NodeMaster::add(Route route) {
  lp_.add_column(lp_cost(route), entries(route));
  routes_.push_back(std::move(route));
}

bool NodeMaster::add_if_improving(Route route) {
  const auto rows = entries(route);
  double reduced = lp_cost(route);
  for (const auto& [row, value] : rows) reduced -= row_duals_[row] * value;
  if (reduced > -least_route_gain || std::ranges::find(routes_, route) != routes_.end())
    return false;
  lp_.add_column(lp_cost(route), rows);
  routes_.push_back(std::move(route));
  return true;
}

void NodeMaster::remove_marked(const std::vector<bool>& marked) {
  std::vector<int> columns;
  std::vector<Route> kept;
  for (std::size_t index = 0; index < routes_.size(); ++index) {
    if (marked[index]) {
      columns.push_back(route_column(index));
    } else {
      kept.push_back(std::move(routes_[index]));
    }
  }
  routes_ = std::move(kept);
  if (!columns.empty()) lp_.remove_columns(columns);
}

void NodeMaster::remove_if(const std::function<bool(const Route&)>& unwanted) {
  std::vector<bool> marked(routes_.size());
  std::transform(routes_.begin(), routes_.end(), marked.begin(), unwanted);
  remove_marked(marked);
}

void NodeMaster::enforce_restrictions() {
  const RouteFilter filter(*pricer_, relaxation_->restrictions);
  remove_if([&](const Route& route) { return !filter.admits(route); });
  for (int job = 0; job < jobs_; ++job) {
    if (relaxation_->restrictions.barred[pricer_->rejection()][job] != 0) {
      lp_.set_column_bounds(rejection_column(job), 0, 0);
    }
  }
}

void NodeMaster::trim() {
  const int kept = useful_size();
  if (std::ssize(routes_) <= kept) return;
  const auto reduced = lp_.reduced_costs();
  std::vector<std::size_t> order(routes_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t at) { return reduced[route_column(at)]; });
  std::vector<bool> marked(routes_.size());
  for (std::size_t rank = kept; rank < order.size(); ++rank) {
    marked[order[rank]] = !lp_.is_basic(route_column(order[rank]));
  }
  remove_marked(marked);
}

void NodeMaster::add_cut(SubsetRowCut cut) {
  std::vector<LinearProgram::Entry> columns;
  for (std::size_t index = 0; index < routes_.size(); ++index) {
    const double pairs = coefficient(cut, routes_[index]);
    if (pairs > 0) columns.push_back({route_column(index), pairs});
  }
  lp_.add_row(-LinearProgram::infinity, 1, columns);
  relaxation_->cuts.push_back(std::move(cut));
}

void NodeMaster::remove_idle_cuts(Duals& duals) {
  std::vector<int> rows;
  std::vector<SubsetRowCut> cuts;
  std::vector<double> penalties;
  for (std::size_t cut = 0; cut < relaxation_->cuts.size(); ++cut) {
    if (duals_.penalties[cut] <= lp_tolerance * unit_) {
      rows.push_back(cut_row(cut));
    } else {
      cuts.push_back(std::move(relaxation_->cuts[cut]));
      penalties.push_back(duals.penalties[cut]);
    }
  }
  if (!rows.empty()) lp_.remove_rows(rows);
  relaxation_->cuts = std::move(cuts);
  duals.penalties = std::move(penalties);
}

void NodeMaster::set_box(const std::vector<double>& lowest, const std::vector<double>& highest) {
  constexpr double largest = 1e20;  // CLP aborts on far more.
  for (int job = 0; job < jobs_; ++job) {
    const auto cost = [&](double price) {
      return std::clamp((price - static_cast<double>(floors_[job])) / unit_, -largest, largest);
    };
    lp_.set_cost(job, cost(highest[job]));
    lp_.set_cost(jobs_ + job, -cost(lowest[job]));
  }
}

bool NodeMaster::solve(const StopCheck& should_stop) {
  // CLP now and then gives up on a basis that it solves at the second attempt.
  if (!lp_.solve(should_stop) && (should_stop() || !lp_.solve(should_stop))) return false;
  value_ = lp_value();
  row_duals_.assign(lp_.duals().begin(), lp_.duals().end());
  duals_ = {};
  for (int job = 0; job < jobs_; ++job)
    duals_.prizes.push_back(row_duals_[job] * unit_ + static_cast<double>(floors_[job]));
  for (std::size_t cut = 0; cut < relaxation_->cuts.size(); ++cut) {
    duals_.penalties.push_back(std::max(0.0, -row_duals_[cut_row(cut)] * unit_));
  }
  return true;
}

double NodeMaster::value_under(const Restrictions& restrictions, const StopCheck& should_stop) {
  const RouteFilter filter(*pricer_, restrictions);
  std::vector<int> closed;
  for (std::size_t index = 0; index < routes_.size(); ++index) {
    if (!filter.admits(routes_[index])) closed.push_back(route_column(index));
  }
  const int rejection = pricer_->rejection();
  for (int job = 0; job < jobs_; ++job) {
    if (restrictions.barred[rejection][job] > relaxation_->restrictions.barred[rejection][job]) {
      closed.push_back(rejection_column(job));
    }
  }
  const auto basis = lp_.basis();
  for (const int column : closed) lp_.set_column_bounds(column, 0, 0);
  const double value = lp_.solve(should_stop) ? lp_value() : value_;
  for (const int column : closed) lp_.set_column_bounds(column, 0, LinearProgram::infinity);
  lp_.set_basis(basis);
  return value;
}

bool NodeMaster::is_at_top_of_box(int job) const { return lp_.values()[job] > lp_tolerance; }

bool NodeMaster::is_at_bottom_of_box(int job) const {
  return lp_.values()[jobs_ + job] > lp_tolerance;
}

std::vector<UsedRoute> NodeMaster::solution() const {
  std::vector<UsedRoute> used;
  for (std::size_t index = 0; index < routes_.size(); ++index) {
    const double value = lp_.values()[route_column(index)];
    if (value > lp_tolerance) used.push_back({&routes_[index], value});
  }
  return used;
}

Time NodeMaster::makespan() const {
  Time latest = 0;
  for (const UsedRoute& used : solution()) latest = std::max(latest, used.route->end);
  return latest;
}

std::optional<std::pair<Schedule, Cost>> NodeMaster::schedule() const {
  constexpr double majority = 0.5;
  const Problem& problem = pricer_->problem();
  Schedule schedule{.lines = std::vector<std::vector<int>>(problem.line_count())};
  Cost cost = 0;
  Time latest = 0;
  std::vector<std::size_t> lines_taken(pricer_->group_count(), 0);
  std::vector<int> visits(jobs_, 0);
  for (const auto& [route, value] : solution()) {
    if (value <= majority) continue;
    const std::vector<int>& lines = pricer_->groups()[route->group].lines;
    if (route->is_loop || lines_taken[route->group] == lines.size()) return std::nullopt;
    schedule.lines[lines[lines_taken[route->group]++]] = route->jobs;
    for (const int job : route->jobs) {
      if (++visits[job] > 1) return std::nullopt;
    }
    cost += route->cost;
    latest = std::max(latest, route->end);
  }
  for (int job = 0; job < jobs_; ++job) {
    if (visits[job] > 0) continue;
    if (problem.job(job).required) return std::nullopt;
    schedule.rejected.push_back(job);
    cost += problem.job(job).omission_cost;
  }
  return std::pair(std::move(schedule), cost + problem.makespan_weight() * latest);
}

}  // namespace hopt
