#include "exact/pricing_team.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "parallel/threads.hpp"

namespace hopt {
namespace {

// Below these amounts of work, handing it out takes longer than doing it.
constexpr std::int64_t work_for_threads = 50'000;
constexpr std::int64_t work_for_ranks = 1'000'000;

// A wait begins by yielding, goes on in naps, and ends in longer naps.
constexpr double seconds_of_yielding = 1e-3;
constexpr double seconds_of_short_naps = 0.05;
constexpr std::chrono::microseconds short_nap{200};
constexpr std::chrono::microseconds long_nap{2000};

/// An empty message means stop, in either direction.
const Bytes stop_message;

/// Counts itself for as long as it lives.
class Busy {
 public:
  explicit Busy(std::atomic<int>& count) : count_(&count) { ++*count_; }
  ~Busy() { --*count_; }
  Busy(const Busy&) = delete;
  Busy& operator=(const Busy&) = delete;

 private:
  std::atomic<int>* count_;
};

void nap() { std::this_thread::sleep_for(short_nap); }

}  // namespace

struct PricingTeam::Request {
  std::vector<PricingOrder> orders{};
  Relaxation relaxation{};
  FixedPrices prices{};
  PricingMode mode = PricingMode::exact;
  double search_seconds = 0;  ///< If there are no orders.

  auto fields() { return std::tie(orders, relaxation, prices, mode, search_seconds); }
};

PricingTeam::PricingTeam(Ranks& ranks, int threads, const ExactPricer& pricer,
                         StopCheck should_stop, SubtreeSearch search_subtree)
    : ranks_(ranks.split(0)),
      threads_(threads),
      pricer_(&pricer),
      should_stop_(std::move(should_stop)),
      search_subtree_(std::move(search_subtree)),
      last_work_(work_for_ranks),
      setups_(pricer.problem()) {}

bool PricingTeam::should_stop() {
  if (!stopped_ && should_stop_ && should_stop_()) stopped_ = true;
  return stopped_;
}

void PricingTeam::read_mail() {
  while (auto message = ranks_.receive()) {
    if (message->bytes == stop_message) {
      stopped_ = true;
      dismissed_ = true;
    } else {
      inbox_.push_back(std::move(*message));
    }
  }
}

PricingResult PricingTeam::price_here(const PricingOrder& order, const Request& request,
                                      const StopCheck& stop) {
  FixedPrices prices = request.prices;
  if (order.favoured_job >= 0) prices.prizes[order.favoured_job] += order.bonus;
  if (request.mode != PricingMode::time_indexed)
    return pricer_->price(order.group, request.relaxation, prices, request.mode, stop);
  auto& line = lines_[order.group];
  if (!line)
    line = std::make_unique<TimeIndexedLine>(pricer_->problem(), setups_,
                                             pricer_->groups()[order.group].line(), resolution_,
                                             prices.scale);
  return line->price(prices);
}

std::vector<Bytes> PricingTeam::work_here(const Request& request, int threads) {
  const std::vector<PricingOrder>& orders = request.orders;
  std::vector<Bytes> results(orders.size());
  if (std::exchange(resolution_, request.relaxation.resolution) != request.relaxation.resolution)
    lines_.clear();
  lines_.resize(pricer_->group_count());
  std::atomic<std::size_t> next = 0;
  std::atomic<int> busy = 0;
  run_on_threads(std::clamp<int>(static_cast<int>(orders.size()), 1, threads), [&](int thread) {
    const StopCheck stop = [&] {
      if (thread == 0) read_mail();
      return should_stop();
    };
    for (std::size_t index = next++; index < orders.size() && !stop(); index = next++) {
      const Busy mark(busy);
      const PricingOrder& order = orders[index];
      results[index] = order.subtree.empty() ? pack(price_here(order, request, stop))
                                             : search_subtree_(order, stop);
    }
    // Only this thread hears of a stop, from the caller or from another rank.
    for (const Stopwatch waiting; thread == 0 && busy > 0 && !stop();) {
      waiting.seconds() < seconds_of_yielding ? std::this_thread::yield() : nap();
    }
  });
  return results;
}

std::vector<Bytes> PricingTeam::deal(const std::vector<PricingOrder>& orders, Request request,
                                     std::int64_t work) {
  const int count = static_cast<int>(orders.size());
  const int ranks = work >= work_for_ranks ? std::clamp(count, 1, ranks_.size()) : 1;
  // Dealt back and forth, since the largest come first.
  const auto rank_of = [&](int index) {
    return index / ranks % 2 == 0 ? index % ranks : ranks - 1 - index % ranks;
  };
  std::vector<std::vector<PricingOrder>> shares(ranks);
  for (int index = 0; index < count; ++index) shares[rank_of(index)].push_back(orders[index]);
  for (int rank = ranks - 1; rank >= 0; --rank) {
    request.orders = std::move(shares[rank]);
    if (rank > 0) ranks_.post(rank, pack(request));
  }
  std::vector<std::vector<Bytes>> replies(ranks);
  replies[0] = work_here(request, work >= work_for_threads ? threads_ : 1);
  for (read_mail(); std::ssize(inbox_) < ranks - 1 && !should_stop(); read_mail()) nap();
  if (should_stop()) return {};
  for (const Message& message : std::exchange(inbox_, {})) {
    replies[message.sender] = unpack<std::vector<Bytes>>(message.bytes);
  }
  std::vector<Bytes> results(count);
  for (int index = 0; index < count; ++index)
    results[index] = std::move(replies[rank_of(index)][index / ranks]);
  return results;
}

std::vector<PricingResult> PricingTeam::price(const std::vector<PricingOrder>& orders,
                                              const Relaxation& relaxation,
                                              const FixedPrices& prices, PricingMode mode) {
  std::vector<PricingResult> results;
  for (const Bytes& bytes :
       deal(orders, {{}, relaxation, prices, mode}, std::exchange(last_work_, 0))) {
    last_work_ += results.emplace_back(unpack<PricingResult>(bytes)).work;
  }
  return results;
}

std::vector<PricingResult> PricingTeam::price_groups(const Relaxation& relaxation,
                                                     const FixedPrices& prices, PricingMode mode) {
  std::vector<PricingOrder> orders(pricer_->group_count());
  for (int group = 0; group < std::ssize(orders); ++group) orders[group].group = group;
  return price(orders, relaxation, prices, mode);
}

std::vector<Bytes> PricingTeam::search_subtrees(const std::vector<PricingOrder>& orders) {
  return deal(orders, {}, work_for_ranks);
}

void PricingTeam::serve(const std::function<std::optional<Cost>(double)>& search) {
  // A rank that is stopped says so but stays, since a call to search may be under way.
  bool has_said_stop = false;
  for (Stopwatch idle; !dismissed_ || !inbox_.empty(); read_mail()) {
    if (should_stop() && !std::exchange(has_said_stop, true)) ranks_.post(0, stop_message);
    if (inbox_.empty()) {
      std::this_thread::sleep_for(idle.seconds() < seconds_of_short_naps ? short_nap : long_nap);
      continue;
    }
    const auto request = unpack<Request>(std::exchange(inbox_, {}).front().bytes);
    if (request.orders.empty()) {
      search(request.search_seconds);
    } else {
      const auto results = work_here(request, threads_);
      if (!should_stop()) ranks_.post(0, pack(results));
    }
    idle = {};
  }
  ranks_.drain();
}

void PricingTeam::send_searching(double seconds) {
  const Bytes request = pack(Request{.search_seconds = seconds});
  for (int rank = 1; rank < ranks_.size(); ++rank) ranks_.post(rank, request);
}

void PricingTeam::dismiss() {
  for (int rank = 1; rank < ranks_.size(); ++rank) ranks_.post(rank, stop_message);
  ranks_.drain();
}

}  // namespace hopt
