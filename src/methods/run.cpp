#include "methods/run.hpp"

#include <algorithm>
#include <chrono>
#include <limits>

#include "parallel/threads.hpp"
#include "support/resources.hpp"

namespace hopt {
namespace {

constexpr double attendance_interval = 0.002;
constexpr double progress_interval = 0.2;

// The first byte of a message.
constexpr char halt_mail = 'h';
constexpr char objective_mail = 'o';
constexpr char checkpoint_mail = 'c';
constexpr char method_mail = 'm';

}  // namespace

Run::Run(Ranks& ranks, const Instance& instance, const Problem& problem, const Options& options,
         int threads, Stopwatch clock)
    : ranks_(&ranks),
      instance_(&instance),
      problem_(&problem),
      options_(&options),
      settings_(options.method, options.parameters),
      threads_(threads),
      clock_(clock),
      time_limit_(options.time_limit.value_or(std::numeric_limits<double>::infinity())) {}

Random Run::random_for(const Worker& worker, int purpose) const {
  return Random(options_->seed, static_cast<std::uint64_t>(purpose) << 32U | worker.index);
}

void Run::stop(Halt reason) {
  Halt none = Halt::none;
  halt_.compare_exchange_strong(none, reason);
}

bool Run::stopped() {
  const double now = seconds();
  if (now >= time_limit_) stop(Halt::time_limit);
  if (std::this_thread::get_id() == main_thread_ && now >= next_attendance_) attend(now);
  return halt_.load(std::memory_order_relaxed) != Halt::none;
}

void Run::attend(double now) {
  next_attendance_ = now + attendance_interval;
  if (options_->should_stop && options_->should_stop()) stop(Halt::interrupted);
  read_mail();
  announce_halt();
  if (now >= next_progress_) report_progress(now);
  if (now >= next_checkpoint_) keep_checkpoint(now);
}

void Run::read_mail() {
  while (std::optional<Message> message = ranks_->receive()) {
    const char kind = message->bytes.front();
    message->bytes.erase(0, 1);
    if (kind == halt_mail) {
      stop(unpack<Halt>(message->bytes));
    } else if (kind == objective_mail) {
      objective_reported_ = std::min(objective_reported_, unpack<Cost>(message->bytes));
    } else if (kind == checkpoint_mail) {
      auto draft = unpack<Draft>(message->bytes);
      if (draft.score < mailed_best_.score) mailed_best_ = std::move(draft);
    } else if (on_mail_) {
      on_mail_(*message);
    }
  }
}

void Run::announce_halt() {
  // Each rank reaches the time limit by itself.
  if (halt() == Halt::none || halt() == Halt::time_limit || halt_announced_) return;
  halt_announced_ = true;
  const Bytes mail = halt_mail + pack(halt());
  if (!ranks_->is_root()) return ranks_->post(0, mail);
  for (int rank = 1; rank < ranks_->size(); ++rank) ranks_->post(rank, mail);
}

void Run::report_progress(double now) {
  next_progress_ = now + progress_interval;
  if (best_.objective() < objective_reported_) {
    objective_reported_ = best_.objective();
    if (!ranks_->is_root()) ranks_->post(0, objective_mail + pack(objective_reported_));
  }
  if (!ranks_->is_root() || !options_->on_progress) return;
  Progress progress{.phase = open_phase_.name, .elapsed_seconds = now};
  if (!findings_.bounds.empty()) progress.lower_bound = findings_.bounds.back().objective;
  if (objective_reported_ < infeasible) progress.objective = objective_reported_;
  if (options_->time_limit) progress.seconds_left = std::max(time_limit_ - now, 0.0);
  if (options_->search_time && search_seconds() < *options_->search_time) {
    progress.seconds_left = std::min(time_limit_ - now, *options_->search_time - search_seconds());
  }
  options_->on_progress(progress);
}

void Run::keep_checkpoint(double now) {
  const Cost mailed = mailed_best_.score.cost;
  const bool has_listener = !ranks_->is_root() || options_->on_checkpoint;
  if (!has_listener || std::min(best_.objective(), mailed) >= objective_kept_) return;
  next_checkpoint_ = now + options_->checkpoint_seconds;
  const Draft draft = mailed < best_.objective() ? mailed_best_ : best_.draft();
  objective_kept_ = draft.score.cost;
  if (!ranks_->is_root()) return ranks_->post(0, checkpoint_mail + pack(draft));
  options_->on_checkpoint({draft.lines, draft.left_out(problem_->job_count())}, objective_kept_);
}

void Run::post(int receiver, const Bytes& bytes) { ranks_->post(receiver, method_mail + bytes); }

void Run::offer(const Draft& draft, const Worker& worker) {
  best_.offer(draft, worker.index, search_seconds());
  // An iteration budget promises the same schedule every time, so all workers use it up.
  if (best_.objective() == 0 && !options_->iterations) stop(Halt::optimal);
  if (best_.objective() < infeasible && best_.objective() <= options_->target.value_or(-1)) {
    stop(Halt::target);
  }
}

void Run::offer(const Plan& plan, const Worker& worker) {
  if (plan.cost() <= best_.objective()) offer(plan.draft(), worker);
}

void Run::raise_bound(Cost bound) {
  constexpr double least_spacing = 1.03;  // Keeps the trace short.
  std::vector<TracePoint>& trace = findings_.bounds;
  if (!trace.empty() && bound <= trace.back().objective) return;
  if (trace.size() > 1 && trace.back().seconds < least_spacing * trace[trace.size() - 2].seconds)
    trace.pop_back();
  trace.push_back({search_seconds(), bound});
}

void Run::on_each_worker(const std::function<void(const Worker&)>& work) {
  std::atomic<int> busy_helpers = 0;
  run_on_threads(threads_, [&](int thread) {
    busy_helpers += thread == 0 ? 0 : 1;
    std::exception_ptr failure;
    try {
      work(worker(thread));
    } catch (...) {
      failure = std::current_exception();
      stop(Halt::interrupted);
    }
    busy_helpers -= thread == 0 ? 0 : 1;
    // Signals and mail still need the main thread.
    while (thread == 0 && busy_helpers > 0 && !stopped()) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    if (failure) std::rethrow_exception(failure);
  });
  attend(seconds());
}

void Run::share_best() {
  Find best;
  for (const Bytes& bytes : ranks_->gather(pack(best_.find()))) {
    auto find = unpack<Find>(bytes);
    if (best.loses_to(find.draft.score, find.worker)) best = std::move(find);
  }
  best = unpack<Find>(ranks_->broadcast(pack(best)));
  offer(best.draft, {best.worker});
}

bool Run::root_says(bool answer) const { return unpack<bool>(ranks_->broadcast(pack(answer))); }

void Run::warn(const std::string& message) const {
  if (ranks_->is_root() && options_->on_warning) options_->on_warning(message);
}

void Run::close_phase() {
  if (open_phase_.name.empty()) return;
  auto phase = std::find_if(phases_.begin(), phases_.end(),
                            [&](const PhaseTime& each) { return each.name == open_phase_.name; });
  if (phase == phases_.end()) phase = phases_.insert(phase, {open_phase_.name});
  phase->wall_seconds += seconds() - open_phase_.wall_seconds;
  phase->cpu_seconds += process_cpu_seconds() - open_phase_.cpu_seconds;
  open_phase_ = {};
}

void Run::begin_phase(const std::string& name) {
  close_phase();
  open_phase_ = {name, seconds(), process_cpu_seconds()};
}

std::vector<PhaseTime> Run::end_phases() {
  close_phase();
  return phases_;
}

}  // namespace hopt
