// One solve as one rank sees it: what every method is given. It keeps the best schedule and the
// clock, runs the workers, and decides when to stop. Whenever the main thread asks stopped(), it
// also reads the mail from other ranks and reports progress.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "hopt/solve.hpp"
#include "methods/incumbent.hpp"
#include "methods/parameters.hpp"
#include "parallel/ranks.hpp"
#include "search/plan.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// One thread of one rank.
struct Worker {
  int index = 0;   ///< Among the workers of all ranks.
  int thread = 0;  ///< 0 is the rank's main thread.
};

/// What a method has to say besides its schedules. Only rank 0's counts.
struct Findings {
  std::optional<Score> search_score{};  ///< Unset if all was search.
  std::vector<TracePoint> bounds{};     ///< Proven, and rising; see Run::raise_bound().
  std::string stop_reason{};            ///< If the method ended of its own accord.
  std::vector<Snapshot> snapshots{};
  std::map<std::string, double> counters{};
  std::optional<std::string> infeasibility{};  ///< Why no schedule exists, if that is proven.
};

enum class Halt { none, interrupted, target, optimal, time_limit };

class Run {
 public:
  Run(Ranks& ranks, const Instance& instance, const Problem& problem, const Options& options,
      int threads, Stopwatch clock);

  [[nodiscard]] Ranks& ranks() const { return *ranks_; }
  [[nodiscard]] const Instance& instance() const { return *instance_; }
  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] int worker_count() const { return threads_ * ranks_->size(); }
  [[nodiscard]] Worker worker(int thread) const {
    return {ranks_->rank() * threads_ + thread, thread};
  }
  /// The same for a worker however workers are split into ranks and threads.
  [[nodiscard]] Random random_for(const Worker& worker, int purpose = 0) const;

  // Any thread may call these.

  [[nodiscard]] double seconds() const { return clock_.seconds(); }
  /// seconds(), less the time spent on snapshots.
  [[nodiscard]] double search_seconds() const { return seconds() - snapshot_seconds_; }
  /// Until the time limit; infinite if there is none.
  [[nodiscard]] double seconds_left() const { return time_limit_ - seconds(); }
  /// True once the time is up, the target is met or the user has interrupted, on any rank.
  bool stopped();
  [[nodiscard]] StopCheck stop_check() {
    return [this] { return stopped(); };
  }
  [[nodiscard]] const Incumbent& best() const { return best_; }
  void offer(const Draft& draft, const Worker& worker);
  void offer(const Plan& plan, const Worker& worker);
  void add_iterations(std::int64_t count) { iterations_ += count; }

  // Only the main thread may call these.

  /// Runs `work` on all of this rank's threads.
  void on_each_worker(const std::function<void(const Worker&)>& work);
  /// Collective: afterwards every rank has the best schedule of all.
  void share_best();
  /// Collective: rank 0's answer, so that all ranks take the same path.
  bool root_says(bool answer) const;
  /// All ranks go through the same phases.
  void begin_phase(const std::string& name);
  void discount_snapshot(double seconds) { snapshot_seconds_ += seconds; }
  void warn(const std::string& message) const;
  /// No schedule costs less.
  void raise_bound(Cost bound);
  Findings& findings() { return findings_; }

  /// Mail for the other rank's handler, which its main thread calls from within stopped().
  void post(int receiver, const Bytes& bytes);
  /// No rank may post before all have set theirs.
  void on_mail(std::function<void(const Message&)> handler) { on_mail_ = std::move(handler); }
  /// For one who waits for mail; stopped() reads it only now and then.
  void read_mail();

  [[nodiscard]] Halt halt() const { return halt_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  /// Ends the last phase. CPU times are this rank's.
  std::vector<PhaseTime> end_phases();

 private:
  void stop(Halt reason);
  void attend(double now);
  void announce_halt();
  void report_progress(double now);
  void keep_checkpoint(double now);
  void close_phase();

  Ranks* ranks_;
  const Instance* instance_;
  const Problem* problem_;
  const Options* options_;
  Settings settings_;
  int threads_;
  Stopwatch clock_;
  double time_limit_;
  double snapshot_seconds_ = 0;
  std::thread::id main_thread_ = std::this_thread::get_id();

  Incumbent best_;
  Findings findings_;
  std::atomic<Halt> halt_{Halt::none};
  std::atomic<std::int64_t> iterations_{0};

  std::function<void(const Message&)> on_mail_;
  bool halt_announced_ = false;
  double next_attendance_ = 0;
  double next_progress_ = 0;
  Cost objective_reported_ = infeasible;  ///< To rank 0; there, the best that any rank reported.
  double next_checkpoint_ = 0;
  Cost objective_kept_ = infeasible;
  /// The best that other ranks sent for the checkpoint. It stays out of `best_`, since its arrival
  /// depends on timing.
  Draft mailed_best_;
  std::vector<PhaseTime> phases_;
  PhaseTime open_phase_;  ///< With the clocks' readings at its start.
};

}  // namespace hopt
