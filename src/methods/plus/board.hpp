#pragma once

#include <mutex>
#include <vector>

#include "master/column_pool.hpp"
#include "methods/plus/rank_tree.hpp"
#include "methods/run.hpp"
#include "search/prices.hpp"

namespace hopt {

/// Where a rank's workers leave columns for the master and find its dual prices. Nobody waits:
/// columns and better schedules travel up the tree of ranks by mail, and prices and the best
/// schedule travel down, whenever a rank's main thread has a moment. Each rank passes on only the
/// best columns.
class Board {
 public:
  struct Delivery {
    std::vector<RatedColumn> scheduled{};  ///< Lines of whole schedules, rated by their cost.
    std::vector<Column> priced{};
    Find best{};
    Prices prices{};

    auto fields() { return std::tie(scheduled, priced, best, prices); }
  };

  explicit Board(Run& run);
  ~Board();
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  // Any thread may call these.

  void submit(const std::vector<RatedColumn>& scheduled, const std::vector<Column>& priced);
  /// The master's prices if they are newer than `version`, which is then advanced; else empty.
  Prices newer_prices(int& version) const;

  // Only the main thread may call these.

  /// Sends what is new.
  void exchange();
  /// On rank 0.
  void publish(const Prices& prices);
  [[nodiscard]] std::vector<Column> scheduled_columns() const;
  [[nodiscard]] std::vector<Column> all_columns() const;

 private:
  void receive(int sender, const Delivery& delivery);
  void send_up();
  void send_down();

  Run* run_;
  RankTree tree_;
  mutable std::mutex mutex_;
  ColumnPool scheduled_;
  ColumnPool priced_;  ///< The newer, the better rated.
  std::int64_t submissions_ = 0;
  Prices prices_;
  int prices_version_ = 0;
  int prices_version_sent_ = 0;
  Score score_sent_up_;
  Score score_sent_down_;
};

}  // namespace hopt
