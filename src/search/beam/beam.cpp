#include "search/beam/beam.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include "search/beam/neighbours.hpp"

namespace hopt {
namespace {

// So many times the width are ranked in full.
constexpr double candidates_per_width = 1.4;
// Each succession is lost to two jobs.
constexpr double stranding_weight = 0.4;
constexpr int work_per_candidate = 12;
constexpr int stop = -1;

/// Where one line of a partial schedule stands.
struct Head {
  Time time = 0;  ///< `never` once it has stopped.
  int family = 0;
  int job = stop;
  float value = 0;  ///< The relaxation's, of going on.
};

struct Label {
  double estimate = 0;    ///< Of its final cost, without regrets.
  Cost cost = 0;          ///< If all lines stopped now.
  Cost paid = 0;          ///< For the jobs that are made or closed.
  std::uint64_t key = 0;  ///< Of the open jobs that it has made.
  int closed = 0;         ///< Jobs that can no longer be made, in the order of closing.
  int line = 0;           ///< The one that is free first.
};

/// Labels, each with a head for each line and a set of the jobs that are made or closed.
struct Layer {
  std::vector<Label> labels{};
  std::vector<Head> heads{};
  std::vector<JobBits> done{};
};

struct Extension {
  double rank = 0;
  int parent = 0;
  int job = stop;
};

struct Trace {
  int parent = 0;
  std::int16_t job = stop;
  std::int16_t line = 0;
};

template <class Ranked>
void keep_best(std::vector<Ranked>& items, int count) {
  if (std::ssize(items) <= count) return;
  std::nth_element(items.begin(), items.begin() + count - 1, items.end(),
                   [](const Ranked& a, const Ranked& b) { return a.rank < b.rank; });
  items.resize(count);
}

class Beam {
 public:
  Beam(const TimedRelaxation& relaxation, Cost to_beat)
      : problem_(relaxation.problem()),
        relaxation_(relaxation),
        outlook_(relaxation),
        lines_(problem_.line_count()),
        words_(outlook_.words()),
        to_beat_(to_beat),
        closing_(problem_.job_count()),
        passed_(words_) {
    std::iota(closing_.begin(), closing_.end(), 0);
    std::stable_sort(closing_.begin(), closing_.end(),
                     [&](int a, int b) { return closing_time(a) < closing_time(b); });
    make_room(layer_, 1);
  }

  Draft search(const BeamWidth& width, Meter& meter) {
    if (problem_.has_setups()) neighbours_.emplace(relaxation_, outlook_, meter);
    begin();
    while (!kept_.empty() && !meter.is_out()) {
      width_ = width(static_cast<int>(kept_.size()));
      candidates_ = static_cast<int>(candidates_per_width * width_);
      extensions_.clear();
      worst_rank_ = std::numeric_limits<double>::infinity();
      for (int place = 0; place < std::ssize(kept_) && !meter.is_out(); ++place)
        meter.spend(extend(place));
      keep_best(extensions_, candidates_);
      meter.spend((work_per_candidate + lines_ + words_) * std::ssize(extensions_));
      advance(meter);
    }
    Draft draft{.lines = std::vector<std::vector<int>>(lines_)};
    for (Trace step = best_; step.parent >= 0; step = trail_[step.parent]) {
      if (step.job != stop) draft.lines[step.line].push_back(step.job);
    }
    for (std::vector<int>& jobs : draft.lines) std::reverse(jobs.begin(), jobs.end());
    draft.score = score_of(problem_, draft.lines);
    return draft;
  }

 private:
  struct Ranked {
    double rank = 0;
    int label = 0;
  };
  /// The best label of those that differ only by a shift in time, and by their cost.
  struct Twin {
    std::uint64_t state = 0;
    Time time = 0;
    int place = -1;
  };

  /// It cannot be made once all lines are busy past this.
  [[nodiscard]] Time closing_time(int job) const {
    return problem_.job(job).latest_end - problem_.job(job).shortest_duration;
  }
  [[nodiscard]] Head* heads_of(Layer& layer, int label) const {
    return &layer.heads[static_cast<std::size_t>(label) * lines_];
  }
  [[nodiscard]] JobBits* done_of(Layer& layer, int label) const {
    return &layer.done[static_cast<std::size_t>(label) * words_];
  }

  void make_room(Layer& layer, std::size_t labels) const {
    layer.labels.resize(labels);
    layer.heads.resize(labels * lines_);
    layer.done.resize(labels * words_);
  }

  void begin() {
    Label& label = layer_.labels[0];
    for (const JobData& job : problem_.jobs()) label.cost += job.omission_cost;
    for (int line = 0; line < lines_; ++line) {
      const LineEnd start = problem_.line(line).start();
      Head& head = layer_.heads[line] = {start.time, start.family};
      for (const int job : problem_.line(line).jobs) {
        const LineEnd end = problem_.rules(line).then(start, job);
        if (end.cost >= infeasible) continue;
        head.value = std::min(head.value, static_cast<float>(end.cost) - relaxation_.prices()[job] +
                                              relaxation_.of_line(line).after(job, end.time));
      }
    }
    kept_ = {{settle(label, layer_.heads.data(), layer_.done.data()), 0}};
    trail_ = {best_};
    best_cost_ = label.cost;
  }

  /// Finds the line that is free first and closes the jobs that are past. Returns the label's rank.
  double settle(Label& label, const Head* heads, JobBits* done) const {
    label.line = 0;
    for (int line = 1; line < lines_; ++line)
      label.line = heads[line].time < heads[label.line].time ? line : label.line;
    const Time time = heads[label.line].time;
    for (; label.closed < std::ssize(closing_) && closing_time(closing_[label.closed]) < time;
         ++label.closed) {
      const int job = closing_[label.closed];
      if (has_job(done, job)) {
        label.key -= scramble(job + 1);
      } else {
        flip_job(done, job);
        label.estimate += outlook_.loss(job);
        label.paid += problem_.job(job).omission_cost;
      }
    }
    const int cell = relaxation_.grid().cell_of(time);
    const float* regrets = outlook_.regrets(cell);
    float regret = 0;
    for_jobs_except(outlook_.overdue(cell), done, [&](int job) { regret += regrets[job]; });
    return label.estimate + regret;
  }

  /// What the jobs at hand lose by the neighbours that this label has used up.
  double stranding(Layer& layer, int index, Meter& meter) {
    const Head* heads = heads_of(layer, index);
    const JobBits* done = done_of(layer, index);
    std::copy_n(done, words_, passed_.begin());
    for (int line = 0; line < lines_; ++line) {
      if (heads[line].job != stop) flip_job(passed_.data(), heads[line].job);
    }
    float loss = 0;
    int jobs = 0;
    const int cell = relaxation_.grid().cell_of(heads[layer.labels[index].line].time);
    for_jobs_except(outlook_.at_hand(cell), done, [&](int job) {
      loss += neighbours_->loss_before(job, passed_.data()) + neighbours_->loss_after(job, done);
      ++jobs;
    });
    meter.spend(jobs);
    return stranding_weight * loss;
  }

  void offer(const Extension& extension) {
    if (extension.rank >= worst_rank_) return;
    extensions_.push_back(extension);
    if (std::ssize(extensions_) < 2 * candidates_) return;
    keep_best(extensions_, candidates_);
    worst_rank_ = extensions_.back().rank;
  }

  /// Offers the extensions of a kept label, ranked by the regrets at its own time. Returns its
  /// work.
  int extend(int place) {
    const int index = kept_[place].label;
    const Label& label = layer_.labels[index];
    const Head head = heads_of(layer_, index)[label.line];
    const LineRules rules = problem_.rules(label.line);
    const CostToGo& cost_to_go = relaxation_.of_line(label.line);
    const int cell = relaxation_.grid().cell_of(head.time);
    const float* prices = relaxation_.prices().data();
    const float* regrets = outlook_.regrets(cell);
    const double if_stopped = kept_[place].rank - head.value;
    int work = 1;
    for_jobs_except(outlook_.at_hand(cell), done_of(layer_, index), [&](int job) {
      ++work;
      const Step step = rules.step(head.time, head.family, job);
      if (!rules.allows(step, job)) return;
      const Cost cost = rules.cost(head.family, step, job);
      if (label.paid + cost >= to_beat_) return;
      const float value =
          static_cast<float>(cost) - prices[job] - regrets[job] + cost_to_go.after(job, step.end);
      offer({if_stopped + value, place, job});
    });
    if (lines_ > 1) offer({if_stopped, place, stop});
    return work;
  }

  /// Builds the extension as label `index` of the next layer, and returns its rank.
  double build(const Extension& extension, int index) {
    const int parent = kept_[extension.parent].label;
    Label& label = next_.labels[index] = layer_.labels[parent];
    Head* heads = heads_of(next_, index);
    JobBits* done = done_of(next_, index);
    std::copy_n(heads_of(layer_, parent), lines_, heads);
    std::copy_n(done_of(layer_, parent), words_, done);
    Head& head = heads[label.line];
    label.estimate -= head.value;
    if (const int job = extension.job; job == stop) {
      head = {never};
    } else {
      const LineEnd end = problem_.rules(label.line).then({head.time, head.family}, job);
      head = {end.time, end.family, job, relaxation_.of_line(label.line).after(job, end.time)};
      label.estimate += static_cast<double>(end.cost) - relaxation_.prices()[job] + head.value;
      label.cost += end.cost - problem_.job(job).omission_cost;
      label.paid += end.cost;
      label.key += scramble(job + 1);
      flip_job(done, job);
    }
    if (label.cost < best_cost_) {
      best_cost_ = label.cost;
      best_ = trace_of(extension);
    }
    return settle(label, heads, done);
  }

  [[nodiscard]] Trace trace_of(const Extension& extension) const {
    return {static_cast<int>(trail_.size() - kept_.size()) + extension.parent,
            static_cast<std::int16_t>(extension.job),
            static_cast<std::int16_t>(layer_.labels[kept_[extension.parent].label].line)};
  }

  /// Adds the label to those ranked, unless a twin is better and no later. Lines of a kind may have
  /// traded places in a twin.
  void rank_unless_dominated(const Ranked& ranked) {
    const Label& label = next_.labels[ranked.label];
    const Head* heads = heads_of(next_, ranked.label);
    const Time time = heads[label.line].time;
    if (time == never || label.paid >= to_beat_) return;
    std::uint64_t state = label.key + scramble(~static_cast<std::uint64_t>(label.closed));
    for (int line = 0; line < lines_; ++line) {
      const auto lag = static_cast<std::uint64_t>(heads[line].time - time);
      const int kind_and_family = heads[line].family * lines_ + problem_.line(line).kind;
      state += scramble(scramble(~lag) + kind_and_family);
    }
    Twin& twin = twins_[state & (twins_.size() - 1)];
    if (twin.place >= 0 && twin.state == state) {
      Ranked& rival = ranked_[twin.place];
      if (rival.rank <= ranked.rank && twin.time <= time) return;
      if (ranked.rank <= rival.rank && time <= twin.time) {
        rival = ranked;
        twin.time = time;
        return;
      }
    }
    twin = {state, time, static_cast<int>(ranked_.size())};
    ranked_.push_back(ranked);
  }

  void advance(Meter& meter) {
    make_room(next_, extensions_.size());
    ranked_.clear();
    twins_.assign(std::bit_ceil(4 * extensions_.size() + 1), {});
    for (int index = 0; index < std::ssize(extensions_); ++index)
      rank_unless_dominated({build(extensions_[index], index), index});
    for (Ranked& each : ranked_) {
      if (neighbours_ && !meter.is_out()) each.rank += stranding(next_, each.label, meter);
    }
    keep_best(ranked_, width_);
    traces_.clear();
    for (const Ranked& each : ranked_) traces_.push_back(trace_of(extensions_[each.label]));
    trail_.insert(trail_.end(), traces_.begin(), traces_.end());
    std::swap(kept_, ranked_);
    std::swap(layer_, next_);
  }

  const Problem& problem_;
  const TimedRelaxation& relaxation_;
  Outlook outlook_;
  std::optional<Neighbours> neighbours_;  ///< Without setups, any will do.
  int lines_;
  int words_;
  int width_ = 1;
  Cost to_beat_;
  int candidates_ = 1;
  std::vector<int> closing_;     ///< The jobs, in the order in which they close.
  std::vector<JobBits> passed_;  ///< Jobs that nothing can follow any more.
  Layer layer_;
  Layer next_;
  std::vector<Ranked> kept_;  ///< Of `layer_`. Their traces are the trail's last.
  std::vector<Ranked> ranked_;
  std::vector<Extension> extensions_;
  double worst_rank_ = 0;
  std::vector<Twin> twins_;  ///< By state, hashed.
  std::vector<Trace> traces_;
  std::vector<Trace> trail_;
  Cost best_cost_ = infeasible;
  Trace best_{.parent = -1};
};

}  // namespace

Draft beam_search(const TimedRelaxation& relaxation, const BeamWidth& width, Cost to_beat,
                  Meter& meter) {
  return Beam(relaxation, to_beat).search(width, meter);
}

}  // namespace hopt
