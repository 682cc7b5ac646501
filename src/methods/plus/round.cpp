#include "methods/plus/round.hpp"

#include <algorithm>
#include <chrono>
#include <iterator>
#include <numeric>
#include <thread>

namespace hopt {
namespace {

constexpr int ranks_below_each = 4;

void keep_best_columns(std::vector<RatedColumn>& columns, std::vector<RatedColumn>& more) {
  std::ranges::move(more, std::back_inserter(columns));
  if (std::ssize(columns) <= most_columns_reported) return;
  std::ranges::stable_sort(columns, {}, &RatedColumn::rating);
  columns.resize(most_columns_reported);
}

}  // namespace

void Report::add(Report other) {
  if (!dive_estimate) dive_estimate = other.dive_estimate;
  finds.resize(std::max(finds.size(), other.finds.size()));
  for (std::size_t run = 0; run < other.finds.size(); ++run) {
    Find& find = other.finds[run];
    if (finds[run].loses_to(find.draft.score, find.worker)) finds[run] = std::move(find);
  }
  std::ranges::move(other.patches, std::back_inserter(patches));
  std::ranges::stable_sort(patches, {},
                           [](const Patch& patch) { return std::pair(patch.part, -patch.gain); });
  const auto same_part = [](const Patch& a, const Patch& b) { return a.part == b.part; };
  patches.erase(std::unique(patches.begin(), patches.end(), same_part), patches.end());
  for (int engine = 0; engine < engine_count; ++engine) {
    payoffs[engine].gain += other.payoffs[engine].gain;
    payoffs[engine].seconds += other.payoffs[engine].seconds;
  }
  sum_of_logs += other.sum_of_logs;
  temperatures += other.temperatures;
  keep_best_columns(scheduled, other.scheduled);
  keep_best_columns(priced, other.priced);
}

int draw_by_weight(std::span<const double> weights, Random& random) {
  double draw = random.unit() * std::accumulate(weights.begin(), weights.end(), 0.0);
  int chosen = 0;
  for (int index = 0; index < std::ssize(weights) && draw >= 0; ++index) {
    if (weights[index] > 0) chosen = index;
    draw -= weights[index];
  }
  return chosen;
}

ReportTree::ReportTree(Run& run) : run_(&run) {
  run.on_mail([this](const Message& message) {
    received_[message.sender] = unpack<Report>(message.bytes);
  });
}

ReportTree::~ReportTree() { run_->on_mail({}); }

Report ReportTree::sum(Report own) {
  const int rank = run_->ranks().rank();
  const int below =
      std::clamp(run_->ranks().size() - (ranks_below_each * rank + 1), 0, ranks_below_each);
  for (run_->read_mail(); std::ssize(received_) < below; run_->read_mail()) {
    std::this_thread::sleep_for(std::chrono::microseconds(200));
    run_->stopped();  // Passes on an order to halt.
  }
  for (auto& [sender, report] : std::exchange(received_, {})) own.add(std::move(report));
  if (rank > 0) run_->post((rank - 1) / ranks_below_each, pack(own));
  return own;
}

}  // namespace hopt
