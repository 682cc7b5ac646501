// Spreads pricing and subtrees over threads and ranks. Rank 0 gives the orders; the other ranks
// serve.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "exact/time_indexed_line.hpp"
#include "parallel/ranks.hpp"
#include "pricing/exact/exact_pricer.hpp"

namespace hopt {

/// Price one group, perhaps with a higher prize on one job.
struct PricingOrder {
  int group = 0;
  int favoured_job = -1;
  Price bonus = 0;
  Bytes subtree{};  ///< If any, search it instead; `group` then numbers the worker.

  auto fields() { return std::tie(group, favoured_job, bonus, subtree); }
};

class PricingTeam {
 public:
  using SubtreeSearch = std::function<Bytes(const PricingOrder&, const StopCheck&)>;

  /// Collective.
  PricingTeam(Ranks& ranks, int threads, const ExactPricer& pricer, StopCheck should_stop,
              SubtreeSearch search_subtree = {});

  [[nodiscard]] int workers() const { return ranks_.size() * threads_; }

  /// Whether any rank was told to stop. Any thread may ask.
  bool should_stop();

  /// On rank 0: one result for each order. Incomplete, and of no use, once should_stop().
  std::vector<PricingResult> price(const std::vector<PricingOrder>& orders,
                                   const Relaxation& relaxation, const FixedPrices& prices,
                                   PricingMode mode);
  std::vector<PricingResult> price_groups(const Relaxation& relaxation, const FixedPrices& prices,
                                          PricingMode mode);
  /// Likewise.
  std::vector<Bytes> search_subtrees(const std::vector<PricingOrder>& orders);
  /// On the other ranks: works until rank 0 calls dismiss().
  void serve(const std::function<std::optional<Cost>(double)>& search);
  /// Has the other ranks call their `search` with this time.
  void send_searching(double seconds);
  void dismiss();

 private:
  struct Request;

  std::vector<Bytes> deal(const std::vector<PricingOrder>& orders, Request request,
                          std::int64_t work);
  std::vector<Bytes> work_here(const Request& request, int threads);
  PricingResult price_here(const PricingOrder& order, const Request& request,
                           const StopCheck& stop);
  void read_mail();

  Ranks ranks_;
  int threads_;
  const ExactPricer* pricer_;
  StopCheck should_stop_;
  SubtreeSearch search_subtree_;
  std::atomic<bool> stopped_ = false;
  bool dismissed_ = false;
  std::vector<Message> inbox_;
  std::int64_t last_work_;
  ShortestSetups setups_;
  Resolution resolution_;
  std::vector<std::unique_ptr<TimeIndexedLine>> lines_;  ///< By group, at that resolution.
};

}  // namespace hopt
