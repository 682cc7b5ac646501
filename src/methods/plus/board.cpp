#include "methods/plus/board.hpp"

#include <utility>

#include "support/resources.hpp"

namespace hopt {

namespace {

// Only the best and the newest columns reach the master, so the pools can be small.
constexpr int share_of_pool_size = 8;
// Of each kind, in one message.
constexpr int columns_passed_on = 1500;

int capacity(const Run& run) {
  return run.ranks().is_root() ? run.settings().integer("pool_size") / share_of_pool_size
                               : columns_passed_on;
}

}  // namespace

Board::Board(Run& run)
    : run_(&run),
      tree_(run.ranks()),
      scheduled_(run.problem(), capacity(run)),
      priced_(run.problem(), capacity(run)),
      score_sent_up_(run.best().score()),
      score_sent_down_(score_sent_up_) {
  run.on_mail(Topic::columns, [this](const Message& message) {
    const double began = thread_cpu_seconds();
    receive(message.sender, unpack<Delivery>(message.bytes));
    run_->findings().counters["delivery_cpu_seconds"] += thread_cpu_seconds() - began;
    ++run_->findings().counters["deliveries"];
  });
}

Board::~Board() { run_->on_mail(Topic::columns, {}); }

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

void Board::receive(int sender, const Delivery& delivery) {
  submit(delivery.scheduled, delivery.priced);
  if (!delivery.prices.empty()) publish(delivery.prices);
  if (!delivery.best.draft.empty()) run_->offer(delivery.best.draft, {delivery.best.worker});
  if (sender != tree_.parent) return;
  // The rank above need not be told what it told us, and those below should not wait for our task.
  score_sent_up_ = std::min(score_sent_up_, delivery.best.draft.score);
  send_down();
}

void Board::exchange() {
  send_up();
  send_down();
}

void Board::send_up() {
  if (tree_.parent < 0) return;
  Delivery delivery;
  if (run_->best().score() < score_sent_up_) {
    delivery.best = run_->best().find();
    score_sent_up_ = delivery.best.draft.score;
  }
  {
    const std::scoped_lock lock(mutex_);
    delivery.scheduled = scheduled_.entries();
    delivery.priced = priced_.columns();
    scheduled_.clear();
    priced_.clear();
  }
  run_->post(tree_.parent, Topic::columns, pack(delivery));
}

void Board::send_down() {
  if (tree_.children.empty()) return;
  Delivery delivery{.prices = newer_prices(prices_version_sent_)};
  if (run_->best().score() < score_sent_down_) {
    delivery.best = run_->best().find();
    score_sent_down_ = delivery.best.draft.score;
  }
  if (delivery.prices.empty() && delivery.best.draft.empty()) return;
  const Bytes bytes = pack(delivery);
  for (const int child : tree_.children) run_->post(child, Topic::columns, bytes);
}

}  // namespace hopt
