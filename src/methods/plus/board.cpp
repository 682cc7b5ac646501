#include "methods/plus/board.hpp"

#include <utility>

#include "support/resources.hpp"

namespace hopt {

// Only the best and the newest columns reach the master, so these pools can be small.
Board::Board(Run& run)
    : run_(&run),
      scheduled_(run.problem(), run.settings().integer("pool_size") / 8),
      priced_(run.problem(), run.settings().integer("pool_size") / 8),
      score_sent_(run.best().score()) {
  run.on_mail([this](const Message& message) {
    const double began = thread_cpu_seconds();
    receive(unpack<Delivery>(message.bytes));
    run_->findings().counters["delivery_cpu_seconds"] += thread_cpu_seconds() - began;
    ++run_->findings().counters["deliveries"];
  });
}

Board::~Board() { run_->on_mail({}); }

void Board::submit(const std::vector<RatedColumn>& scheduled, const std::vector<Column>& priced) {
  const std::scoped_lock lock(mutex_);
  ++submissions_;
  for (const auto& [column, rating] : scheduled) scheduled_.add(column, rating);
  for (const Column& column : priced) priced_.add(column, -static_cast<double>(submissions_));
}

Prices Board::newer_prices(int& version) const {
  const std::scoped_lock lock(mutex_);
  return std::exchange(version, prices_version_) < prices_version_ ? prices_ : Prices();
}

void Board::publish(const Prices& prices) {
  const std::scoped_lock lock(mutex_);
  prices_ = prices;
  ++prices_version_;
}

std::vector<Column> Board::scheduled_columns() const {
  const std::scoped_lock lock(mutex_);
  return scheduled_.columns();
}

std::vector<Column> Board::all_columns() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Column> columns = priced_.columns();
  for (const RatedColumn& entry : scheduled_.entries()) columns.push_back(entry.column);
  return columns;
}

void Board::receive(const Delivery& delivery) {
  submit(delivery.scheduled, delivery.priced);
  if (!delivery.prices.empty()) publish(delivery.prices);
  if (delivery.best.draft.empty()) return;
  run_->offer(delivery.best.draft, {delivery.best.worker});
  // Rank 0 need not be told what it told us.
  if (!run_->ranks().is_root()) score_sent_ = std::min(score_sent_, delivery.best.draft.score);
}

void Board::exchange() {
  const Ranks& ranks = run_->ranks();
  if (ranks.size() == 1) return;
  Delivery delivery;
  if (run_->best().score() < score_sent_) {
    delivery.best = run_->best().find();
    score_sent_ = delivery.best.draft.score;
  }
  if (ranks.is_root()) {
    delivery.prices = newer_prices(prices_version_sent_);
    if (delivery.prices.empty() && delivery.best.draft.empty()) return;
    const Bytes bytes = pack(delivery);
    for (int rank = 1; rank < ranks.size(); ++rank) run_->post(rank, bytes);
    return;
  }
  {
    const std::scoped_lock lock(mutex_);
    delivery.scheduled = scheduled_.entries();
    delivery.priced = priced_.columns();
    scheduled_.clear();
    priced_.clear();
  }
  run_->post(0, pack(delivery));
}

}  // namespace hopt
