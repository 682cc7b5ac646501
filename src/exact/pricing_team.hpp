// Spreads pricing over threads and ranks. Rank 0 gives the orders; the other ranks serve.
#pragma once

#include <atomic>
#include <vector>

#include "parallel/ranks.hpp"
#include "pricing/exact/exact_pricer.hpp"

namespace hopt {

/// Price one group, perhaps with a higher prize on one job.
struct PricingOrder {
  int group = 0;
  int favoured_job = -1;
  Price bonus = 0;
};

class PricingTeam {
 public:
  /// Collective.
  PricingTeam(Ranks& ranks, int threads, const ExactPricer& pricer, StopCheck should_stop);

  /// Whether any rank was told to stop. Any thread may ask.
  bool should_stop();

  /// On rank 0: one result for each order. Incomplete, and of no use, once should_stop().
  std::vector<PricingResult> price(const std::vector<PricingOrder>& orders,
                                   const Relaxation& relaxation, const FixedPrices& prices,
                                   PricingMode mode);
  /// On the other ranks: works until rank 0 calls dismiss().
  void serve(const std::function<std::optional<Cost>(double)>& search);
  /// Has the other ranks call their `search` with this time.
  void send_searching(double seconds);
  void dismiss();

 private:
  struct Request;

  std::vector<PricingResult> price_here(const std::vector<PricingOrder>& orders,
                                        const Relaxation& relaxation, const FixedPrices& prices,
                                        PricingMode mode, int threads);
  void read_mail();

  Ranks ranks_;
  int threads_;
  const ExactPricer* pricer_;
  StopCheck should_stop_;
  std::atomic<bool> stopped_ = false;
  bool dismissed_ = false;
  std::vector<Message> inbox_;
  std::int64_t last_work_;
};

}  // namespace hopt
