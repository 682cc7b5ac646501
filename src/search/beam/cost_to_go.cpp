#include "search/beam/cost_to_go.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace hopt {
namespace {

// Each solve draws up one in so many of the shortlists anew.
constexpr int review_interval = 16;
constexpr int shortlist_size = 10;
// A review compares successors in these cells of a block.
constexpr std::array reviewed_cells{1, 6};
// A short job can end within the block that it starts in. Each pass lets one more follow there.
constexpr int most_passes = 2;
constexpr int work_per_block_of_a_job = 3;
constexpr float out_of_reach = 0x1p100F;

/// Quantiles of Gumbel's distribution of minima, so that a walk chooses by Boltzmann's weights.
const std::array<float, 256> gumbel_quantiles = [] {
  std::array<float, 256> table{};
  for (std::size_t index = 0; index < table.size(); ++index) {
    const double share = (static_cast<double>(index) + 0.5) / table.size();
    table[index] = static_cast<float>(std::log(-std::log(share)));
  }
  return table;
}();

int longest_setup_on(const Problem& problem, const CellGrid& grid) {
  Time longest = 0;
  for (const JobData& job : problem.jobs())
    longest = std::max(longest, problem.longest_setup_into(job.family));
  return static_cast<int>(std::min<Time>(longest / grid.cell_length() + 1, grid.cells()));
}

}  // namespace

CostToGo::CostToGo(const Problem& problem, int line, const CellGrid& grid)
    : problem_(&problem),
      line_(line),
      grid_(grid),
      longest_setup_(longest_setup_on(problem, grid)),
      stride_(grid.cells() + longest_setup_ + 2 * block_cells),
      windows_(problem.job_count()),
      lateness_(windows_.size() * stride_, out_of_reach),
      ready_(lateness_.size()),
      after_(lateness_.size()),
      shortlists_(list_of(0, grid.cells()) * shortlist_size),
      list_sizes_(list_of(0, grid.cells())) {
  const LineRules& rules = problem.rules(line);
  for (const int job : problem.line(line).jobs) {
    const JobData& data = problem.job(job);
    const Time lead = problem.setups_wait() ? 0 : problem.longest_setup_into(data.family);
    Window& window = windows_[job];
    window.first_setup = grid.cell_of(data.release - lead);
    window.first_end = grid.cell_of(data.release + rules.durations[job]);
    window.last_end = grid.cell_of(data.latest_end) + block_cells;
    for (int cell = 0; cell < grid.cells(); ++cell) {
      const Step step = rules.step_after_setup<Timing::plain>(grid.start_of(cell), 0, job);
      if (!rules.allows(step, job)) break;
      lateness_[row(job) + cell] =
          static_cast<float>(data.lateness_cost(step.end) + rules.job_cost(job));
      window.last_start = cell;
    }
  }
}

double CostToGo::work_of_a_block(double jobs) {
  return jobs * (most_passes * work_per_block_of_a_job + jobs / review_interval);
}

std::span<const Successor> CostToGo::shortlist(int job, int block) const {
  const std::size_t list = list_of(job, block);
  return std::span(shortlists_).subspan(list * shortlist_size, list_sizes_[list]);
}

void CostToGo::update_ready(int job, int block, float price) {
  const Time duration = problem_->duration(job, line_);
  const float end = std::min(static_cast<float>(block) + grid_.in_cells(duration),
                             static_cast<float>(grid_.cells()));
  const float* later = &after_[row(job) + static_cast<int>(end)];
  const float fraction = end - static_cast<float>(static_cast<int>(end));
  // Values rise with time, so this holds a job back until its release.
  const Time release = problem_->job(job).release;
  const float if_released =
      release > grid_.start_of(block) ? after(job, release + duration) : -out_of_reach;
  const float* lateness = &lateness_[row(job) + block];
  std::array<float, block_cells> values;
  for (int cell = 0; cell < block_cells; ++cell) {
    const float then = later[cell] + fraction * (later[cell + 1] - later[cell]);
    const float value = lateness[cell] - price + std::max(then, if_released);
    values[cell] = lateness[cell] < out_of_reach ? value : 0;
  }
  std::copy(values.begin(), values.end(), &ready_[row(job) + block]);
}

void CostToGo::update_after(int job, int block) {
  float* values = &after_[row(job) + block];
  take_best_successor(shortlist(job, block), &ready_[block], values);
  if (!problem_->setups_wait()) return;
  for (int cell = block_cells - 2; cell >= 0; --cell)
    values[cell] = std::min(values[cell], values[cell + 1]);
}

void CostToGo::review(int job, int block, std::span<const int> candidates) {
  const int family = problem_->job(job).family;
  const float* setups = problem_->setups_from(line_, family);
  const float* present = &after_[row(job) + block];
  const float cells_per_time = grid_.in_cells(1);
  const LineRules rules = problem_->rules(line_);
  Successor* list = &shortlists_[list_of(job, block) * shortlist_size];
  std::array<float, shortlist_size> losses;
  losses.fill(out_of_reach);
  int size = 0;
  for (const int next : candidates) {
    const float setup = setups[problem_->job(next).family];
    const float length = setup * cells_per_time;
    if (next == job || length >= static_cast<float>(longest_setup_)) continue;
    const auto cells = static_cast<int>(length);
    const int first_cell = problem_->setups_wait() ? windows_[next].first_setup - block : 0;
    const Cost cost =
        rules.changeover_cost(family, problem_->job(next).family, static_cast<Time>(setup));
    const Successor successor{row(next) + cells, length - static_cast<float>(cells),
                              static_cast<float>(cost), static_cast<float>(first_cell)};
    float loss = out_of_reach;
    for (const int cell : reviewed_cells) {
      const float* ready = &ready_[successor.offset + block + std::max(cell, first_cell)];
      loss = std::min(loss, ready[0] + successor.fraction * (ready[1] - ready[0]) - present[cell]);
    }
    loss += successor.cost;
    if (loss >= losses[shortlist_size - 1]) continue;
    int place = std::min(size++, shortlist_size - 1);
    for (; place > 0 && loss < losses[place - 1]; --place) {
      losses[place] = losses[place - 1];
      list[place] = list[place - 1];
    }
    losses[place] = loss;
    list[place] = successor;
  }
  list_sizes_[list_of(job, block)] = std::min(size, shortlist_size);
}

void CostToGo::solve(std::span<const float> prices, Meter& meter) {
  const std::span<const int> jobs = problem_->line(line_).jobs;
  std::vector<int> starting;
  std::vector<int> short_ones;
  std::vector<int> ending;
  for (int block = grid_.cells() - block_cells; block >= 0 && !meter.is_out();
       block -= block_cells) {
    starting.clear();
    short_ones.clear();
    ending.clear();
    for (const int job : jobs) {
      if (can_end_in(job, block)) {
        // The line may stand idle.
        float* values = &after_[row(job) + block];
        std::fill_n(values, block_cells, +values[block_cells]);
        ending.push_back(job);
      }
      if (block > windows_[job].last_start || block + block_cells <= windows_[job].first_setup)
        continue;
      update_ready(job, block, prices[job]);
      starting.push_back(job);
      if (grid_.in_cells(problem_->duration(job, line_)) < block_cells) short_ones.push_back(job);
    }
    const int passes = short_ones.empty() ? 1 : most_passes;
    for (int pass = 0; pass < passes; ++pass) {
      for (const int job : ending) {
        const bool is_due =
            pass + 1 == passes && (solves_ + job + 3 * block / block_cells) % review_interval == 0;
        if (solves_ == 0 || is_due) {
          review(job, block, starting);
          meter.spend(std::ssize(starting));
        }
        update_after(job, block);
      }
      for (const int job : short_ones) update_ready(job, block, prices[job]);
      meter.spend(work_per_block_of_a_job * std::ssize(ending));
    }
    meter.spend(std::ssize(jobs) / 4);
  }
  ++solves_;
}

int CostToGo::walk(int line, std::span<const float> prices, float noise, std::vector<int>& visits,
                   Random& random) const {
  const LineRules& rules = problem_->rules(line);
  LineEnd end = problem_->line(line).start();
  int work = 0;
  int chosen = -1;
  float least = 0;
  const auto consider = [&](int job) {
    const Step step = rules.step(end.time, end.family, job);
    ++work;
    if (!rules.allows(step, job)) return;
    const float value = static_cast<float>(rules.cost(end.family, step, job)) - prices[job] +
                        after(job, step.end) + noise * random.pick(gumbel_quantiles);
    chosen = value < least ? job : chosen;
    least = std::min(least, value);
  };
  for (const int job : problem_->line(line).jobs) consider(job);
  // Jobs that take no time could go round for ever.
  for (int count = 0; chosen >= 0 && count < 2 * problem_->job_count(); ++count) {
    const int last = std::exchange(chosen, -1);
    end = rules.then(end, last);
    ++visits[last];
    for (int block = grid_.cell_of(end.time) / block_cells * block_cells;
         chosen < 0 && block < grid_.cells(); block += block_cells) {
      least = after_[row(last) + block + block_cells];  // By waiting for the next block.
      for (const Successor& next : shortlist(last, block)) consider(next.offset / stride_);
    }
  }
  return work;
}

}  // namespace hopt
