#include "io/lp_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "hopt/errors.hpp"
#include "io/text.hpp"

namespace hopt {
namespace {

constexpr std::int64_t most_successions = 2'000'000;
/// Stands for the job before the first. Variables number jobs and lines from 1.
constexpr int line_start = -1;

/// A sum of terms, in lines short enough for every reader of the format.
class Sum {
 public:
  Sum& add(std::int64_t factor, const std::string& variable) {
    constexpr int terms_per_line = 5;
    if (factor == 0) return *this;
    if (terms_ > 0 && terms_ % terms_per_line == 0) text_ += "\n  ";
    ++terms_;
    text_ += factor < 0 ? " - " : " + ";
    if (std::abs(factor) != 1) text_ += fmt::format("{} ", std::abs(factor));
    text_ += variable;
    return *this;
  }
  /// The format has no empty sums.
  [[nodiscard]] std::string text() const { return terms_ > 0 ? text_ : " 0 zero"; }

 private:
  std::string text_;
  int terms_ = 0;
};

std::string variable(const char* name, int job) { return fmt::format("{}_{}", name, job + 1); }
std::string on(int job, int line) { return fmt::format("on_{}_{}", job + 1, line + 1); }

/// Ids appear in comments only, where they must stay on one short line.
std::string printable(const std::string& id) {
  constexpr std::size_t longest = 100;
  std::string text = id.substr(0, longest);
  std::ranges::replace_if(
      text, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return text;
}

struct Arc {
  int from = line_start;
  int line = 0;
  Time setup = 0;
  Time length = 0;  ///< Setup and duration.
  Cost cost = 0;
  std::string name{};
};

class Model {
 public:
  explicit Model(const Instance& instance)
      : instance_(instance), jobs_on_(instance.lines.size()), arcs_to_(instance.jobs.size()) {
    for (int job = 0; job < job_count(); ++job) {
      for (const LineDuration& option : options(job)) jobs_on_[option.line].push_back(job);
    }
    refuse_breaks();
    refuse_if_huge();
    for (int job = 0; job < job_count(); ++job) add_arcs_to(job);
    horizon_ = horizon();
  }

  std::string text() {
    for (int job = 0; job < job_count(); ++job) {
      assign(job);
      time(job);
      charge_lateness(job);
      charge_earliness(job);
    }
    limit_departures();
    if (instance_.makespan_weight > 0) charge_makespan();
    row("constant", Sum().add(1, "zero"), "=", 0);
    return legend() + "Minimize\n cost:" + objective_.text() + "\nSubject To\n" + rows_ +
           "Bounds\n zero <= 1\n" + bounds_ + (binaries_.empty() ? "" : "Binaries\n") + binaries_ +
           "End\n";
  }

 private:
  [[nodiscard]] int job_count() const { return static_cast<int>(instance_.jobs.size()); }

  /// Those on which the job could meet its deadline.
  [[nodiscard]] std::vector<LineDuration> options(int index) const {
    const Job& job = instance_.jobs[index];
    std::vector<LineDuration> kept = job.durations;
    std::erase_if(kept, [&](const LineDuration& option) {
      return job.deadline && job.release + option.duration > *job.deadline;
    });
    return kept;
  }

  void refuse_breaks() const {
    for (const Line& line : instance_.lines) {
      if (!line.calendar || instance_.calendars[*line.calendar].breaks.empty()) continue;
      throw InputError(fmt::format(
          "an .lp file cannot state breaks, and line {} has some; --method exact can solve or "
          "bound such an instance",
          in_quotes(line.id)));
    }
  }

  void refuse_if_huge() const {
    std::int64_t count = 0;
    for (const std::vector<int>& jobs : jobs_on_) count += std::ssize(jobs) * std::ssize(jobs);
    if (count <= most_successions) return;
    throw InputError(fmt::format(
        "the instance is too large for an .lp file: it has {} possible successions of jobs on "
        "lines, and the limit is {}",
        count, most_successions));
  }

  /// Nothing if the changeover is forbidden. A line's first arc carries its fixed cost.
  [[nodiscard]] std::optional<Arc> arc_to(int to, int from, const LineDuration& option) const {
    const Line& line = instance_.lines[option.line];
    const auto before = from == line_start ? line.initial_family : instance_.jobs[from].family;
    const auto after = instance_.jobs[to].family;
    std::optional<Time> setup = 0;
    Cost cost = from == line_start ? line.fixed_cost : 0;
    if (before && after) {
      if (line.setup_table)
        setup = instance_.setup_tables[*line.setup_table].times[*before][*after];
      if (line.setup_cost_table)
        cost += instance_.setup_cost_tables[*line.setup_cost_table].costs[*before][*after];
    }
    if (!setup) return std::nullopt;
    return Arc{from,
               option.line,
               *setup,
               *setup + option.duration,
               cost + instance_.setup_weight * *setup,
               fmt::format("next_{}_{}_{}", from + 1, to + 1, option.line + 1)};
  }

  void add_arcs_to(int job) {
    for (const LineDuration& option : options(job)) {
      for (const int other : jobs_on_[option.line]) {
        if (auto arc = arc_to(job, other == job ? line_start : other, option))
          arcs_to_[job].push_back(std::move(*arc));
      }
    }
  }

  /// No job ends later in a schedule without needless idle time.
  [[nodiscard]] Time horizon() const {
    Time start = 0;
    for (const Line& line : instance_.lines) start = std::max(start, line.available);
    for (const Job& job : instance_.jobs)
      start = std::max({start, job.release, job.earliness_weight > 0 ? job.due.value_or(0) : 0});
    std::vector<Time> work(instance_.lines.size(), 0);
    for (const std::vector<Arc>& arcs : arcs_to_) {
      std::map<int, Time> longest;
      for (const Arc& arc : arcs) longest[arc.line] = std::max(longest[arc.line], arc.length);
      for (const auto& [line, length] : longest) work[line] += length;
    }
    return start + (work.empty() ? 0 : std::ranges::max(work));
  }

  [[nodiscard]] Time latest_end(int job) const {
    return std::clamp<Time>(instance_.jobs[job].deadline.value_or(horizon_), 0, horizon_);
  }

  void row(const std::string& name, const Sum& sum, const char* sense, std::int64_t side) {
    rows_ += fmt::format(" {}:{} {} {}\n", name, sum.text(), sense, side);
  }

  const std::string& binary(const std::string& name) {
    binaries_ += " " + name + "\n";
    return name;
  }

  /// The job is on one line, where it follows one job or the start; or it is rejected.
  void assign(int job) {
    Sum places;
    std::map<int, Sum> arrivals;
    for (const LineDuration& option : options(job)) {
      places.add(1, binary(on(job, option.line)));
      arrivals[option.line].add(-1, on(job, option.line));
    }
    for (const auto& [line, cost] : instance_.jobs[job].line_costs) {
      if (arrivals.contains(line)) objective_.add(cost, on(job, line));
    }
    if (const auto penalty = instance_.jobs[job].reject_penalty) {
      places.add(1, binary(variable("rejected", job)));
      objective_.add(*penalty, variable("rejected", job));
    }
    row(variable("once", job), places, "=", 1);
    for (const Arc& arc : arcs_to_[job]) {
      arrivals[arc.line].add(1, binary(arc.name));
      departures_[{arc.from, arc.line}].add(1, arc.name);
      objective_.add(arc.cost, arc.name);
    }
    for (const auto& [line, sum] : arrivals) row("arrive_" + on(job, line), sum, "=", 0);
  }

  void limit_departures() {
    for (auto& [place, sum] : departures_) {
      const auto& [job, line] = place;
      if (job != line_start) sum.add(-1, on(job, line));
      row("leave_" + on(job, line), sum, "<=", job == line_start ? 1 : 0);
    }
  }

  void time(int job) {
    const std::string end = variable("end", job);
    bounds_ += fmt::format(" {} <= {}\n", end, latest_end(job));
    Sum released = Sum().add(1, end);
    for (const auto& [line, duration] : options(job)) {
      released.add(-instance_.jobs[job].release - duration, on(job, line));
    }
    if (instance_.setups_wait_for_release) {
      for (const Arc& arc : arcs_to_[job]) released.add(-arc.setup, arc.name);
    }
    row(variable("release", job), released, ">=", 0);
    Sum first = Sum().add(1, end);
    std::map<int, std::vector<const Arc*>> arcs_from;
    for (const Arc& arc : arcs_to_[job]) {
      if (arc.from == line_start) {
        first.add(-instance_.lines[arc.line].available - arc.length, arc.name);
      } else {
        arcs_from[arc.from].push_back(&arc);
      }
    }
    row(variable("first", job), first, ">=", 0);
    for (const auto& [from, arcs] : arcs_from) follow(from, job, arcs);
  }

  void follow(int from, int job, const std::vector<const Arc*>& arcs) {
    Sum ends = Sum().add(1, variable("end", job)).add(-1, variable("end", from));
    Sum places = Sum().add(1, variable("place", job)).add(-1, variable("place", from));
    bool takes_no_time = false;
    for (const Arc* arc : arcs) {
      ends.add(-latest_end(from) - arc->length, arc->name);
      if (arc->length == 0) places.add(-job_count(), arc->name);
      takes_no_time = takes_no_time || arc->length == 0;
    }
    row(fmt::format("after_{}_{}", from + 1, job + 1), ends, ">=", -latest_end(from));
    // Times cannot rule out a cycle of jobs that take none, so those are numbered as well.
    if (takes_no_time) {
      row(fmt::format("order_{}_{}", from + 1, job + 1), places, ">=", 1 - job_count());
    }
  }

  void charge_lateness(int index) {
    const Job& job = instance_.jobs[index];
    if (!job.due || *job.due >= latest_end(index)) return;
    // A rejected job ends at 0, which must not count as late for a negative due date.
    Sum overrun = Sum().add(1, variable("end", index));
    if (job.reject_penalty && *job.due < 0) overrun.add(*job.due, variable("rejected", index));
    if (job.late_penalty > 0) {
      const std::string late = binary(variable("late", index));
      objective_.add(job.late_penalty, late);
      row(variable("due", index), Sum(overrun).add(*job.due - latest_end(index), late),
          "<=", *job.due);
    }
    if (job.tardiness_weight > 0) {
      objective_.add(job.tardiness_weight, variable("tardiness", index));
      row(variable("overrun", index), overrun.add(-1, variable("tardiness", index)),
          "<=", *job.due);
    }
  }

  void charge_earliness(int index) {
    const Job& job = instance_.jobs[index];
    const Time due = job.due.value_or(0);
    if (job.earliness_weight == 0 || due <= 0) return;
    objective_.add(job.earliness_weight, variable("earliness", index));
    Sum reach = Sum().add(1, variable("end", index)).add(1, variable("earliness", index));
    row(variable("ahead", index),
        reach.add(job.reject_penalty ? due : 0, variable("rejected", index)), ">=", due);
  }

  void charge_makespan() {
    const Sum makespan = Sum().add(1, "makespan");
    objective_.add(instance_.makespan_weight, "makespan");
    // The loads follow from the ends, but without a big M they give the relaxation a real bound.
    std::map<int, Sum> loads;
    for (int job = 0; job < job_count(); ++job) {
      row(variable("last", job), Sum(makespan).add(-1, variable("end", job)), ">=", 0);
      for (const Arc& arc : arcs_to_[job]) {
        const Time wait = arc.from == line_start ? instance_.lines[arc.line].available : 0;
        loads.try_emplace(arc.line, makespan).first->second.add(-wait - arc.length, arc.name);
      }
    }
    for (const auto& [line, load] : loads) row(variable("load", line), load, ">=", 0);
  }

  [[nodiscard]] std::string legend() const {
    std::string text = fmt::format(
        "\\ hopt-lp/1: {}\n\\ on_J_L: job J is on line L. next_I_J_L: it follows job I there, or "
        "comes first if I is 0.\n",
        printable(instance_.name));
    for (std::size_t line = 0; line < instance_.lines.size(); ++line) {
      text += fmt::format("\\ line {}: {}\n", line + 1, printable(instance_.lines[line].id));
    }
    for (int job = 0; job < job_count(); ++job) {
      text += fmt::format("\\ job {}: {}\n", job + 1, printable(instance_.jobs[job].id));
    }
    return text;
  }

  const Instance& instance_;
  std::vector<std::vector<int>> jobs_on_;
  std::vector<std::vector<Arc>> arcs_to_;
  Time horizon_ = 0;
  std::map<std::pair<int, int>, Sum> departures_;  ///< By job and line.
  Sum objective_;
  std::string rows_;
  std::string bounds_;
  std::string binaries_;
};

}  // namespace

std::string lp_file_text(const Instance& instance) { return Model(instance).text(); }

}  // namespace hopt
