#include "report/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <span>

#include "io/understood.hpp"
#include "io/units.hpp"
#include "report/escape.hpp"
#include "report/gantt_breaks.hpp"
#include "report/wording.hpp"
#include "support/phrases.hpp"

namespace hopt::report {
namespace {

// Beyond these a browser stalls, and writing the chart would take a good part of a time limit.
constexpr std::size_t most_job_bars = 10'000;
constexpr std::size_t most_break_bars = 10'000;
constexpr std::size_t most_listed_jobs = 5'000;

/// From 0, unless the work begins so late that much of the chart would be empty. Idle time that
/// was chosen is part of the plan, and gets more room.
TimeAxis axis_of(const Instance& instance, const CheckResult& checked) {
  Time first = std::numeric_limits<Time>::max();
  for (const std::vector<JobTiming>& line : checked.lines) {
    if (!line.empty()) first = std::min(first, line.front().start - line.front().setup);
  }
  const Time last = checked.makespan;
  if (first > last) return {.units = instance.units};
  if (first < last / (has_earliness(instance) ? 2 : 5)) first = 0;
  return {instance.units, first, std::max(last, first + 1)};
}

/// When three quarters of the working lines are done, if that is early.
Time tail_begin_of(const TimeAxis& axis, const CheckResult& checked) {
  constexpr std::size_t most_jobs_unsqueezed = 60;
  constexpr double early = 0.6;  // As a share of the axis.
  std::vector<Time> ends;
  std::size_t jobs = 0;
  for (const std::vector<JobTiming>& line : checked.lines) {
    if (!line.empty()) ends.push_back(line.back().end);
    jobs += line.size();
  }
  if (jobs <= most_jobs_unsqueezed) return axis.end;
  std::ranges::sort(ends);
  const Time most_done = ends[ends.size() - 1 - ends.size() / 4];
  return most_done > axis.begin && axis.position(most_done) < early ? most_done : axis.end;
}

/// Keeps a table of jobs to a length that a page can hold.
template <class Item>
void cut_short(std::vector<Item>& jobs, Table& table) {
  if (jobs.size() <= most_listed_jobs) return;
  table.notes.push_back(fmt::format("The first {} of {}. The schedule as .csv lists them all.",
                                    most_listed_jobs, jobs.size()));
  jobs.resize(most_listed_jobs);
}

const BarKind* kind_of(std::span<const JobTiming> jobs) {
  if (std::ranges::any_of(jobs, &JobTiming::lateness)) return &late_bar;
  return std::ranges::any_of(jobs, &JobTiming::earliness) ? &early_bar : &on_time_bar;
}

class GanttBuilder {
 public:
  GanttBuilder(const Instance& instance, const Solution& solution, const CheckResult& checked)
      : instance_(instance), solution_(solution), checked_(checked) {}

  Gantt build() && {
    gantt_.title = instance_.name.empty() ? "Schedule" : instance_.name;
    gantt_.axis = axis_of(instance_, checked_);
    gantt_.tail_begin = tail_begin_of(gantt_.axis, checked_);
    gantt_.families = instance_.families;
    add_rows();
    gantt_.summary = summary(list_late_jobs());
    list_rejected_jobs();
    return std::move(gantt_);
  }

 private:
  using Timings = std::span<const JobTiming>;

  [[nodiscard]] std::string time(Time value) const { return gantt_.axis.label(value); }
  [[nodiscard]] std::string span(Time value) const { return format_span(instance_.units, value); }
  [[nodiscard]] std::string cost(Cost value) const { return format_cost(instance_.units, value); }

  [[nodiscard]] std::string interval(Time start, Time end) const {
    return fmt::format("{} to {} ({})", time(start), time(end), span(end - start));
  }

  [[nodiscard]] std::string family(std::optional<int> index) const {
    return index ? instance_.families[*index] : "";
  }

  [[nodiscard]] std::string lateness_cost(const JobTiming& timing) const {
    const Job& job = instance_.jobs[timing.job];
    return cost(job.late_penalty + job.tardiness_weight * timing.lateness);
  }

  [[nodiscard]] std::string summary(std::size_t late) const {
    const std::size_t rejected = solution_.schedule.rejected.size();
    std::string text = fmt::format("{} on {}, {} late", counted(std::ssize(instance_.jobs), "job"),
                                   counted(std::ssize(instance_.lines), "line"), late);
    if (rejected > 0) text += fmt::format(", {} rejected", rejected);
    text += fmt::format(". Cost {}: setups {}, lateness {}", cost(checked_.objective()),
                        cost(checked_.setup_cost), cost(checked_.lateness_cost));
    if (rejected > 0) text += ", rejection " + cost(checked_.rejection_cost);
    text += further_costs_text(instance_, checked_);
    if (solution_.status == Status::optimal) return text + ". Proven optimal.";
    if (solution_.lower_bound) text += ". Lower bound " + cost(*solution_.lower_bound);
    return text + '.';
  }

  /// The latest first. Returns how many there are.
  std::size_t list_late_jobs() {
    std::vector<std::pair<const JobTiming*, const Line*>> late;
    for (std::size_t line = 0; line < checked_.lines.size(); ++line) {
      for (const JobTiming& timing : checked_.lines[line]) {
        if (timing.lateness > 0) late.emplace_back(&timing, &instance_.lines[line]);
      }
    }
    const std::size_t count = late.size();
    std::ranges::stable_sort(late, {}, [](const auto& job) { return -job.first->lateness; });
    gantt_.late = {
        .title = "Late jobs",
        .columns = {
            text_column("Job"), text_column("Line"), {"Due"}, {"End"}, {"Late by"}, {"Cost"}}};
    cut_short(late, gantt_.late);
    for (const auto& [timing, line] : late) {
      gantt_.late.rows.push_back({{instance_.jobs[timing->job].id},
                                  {line->id},
                                  {time(timing->end - timing->lateness)},
                                  {time(timing->end)},
                                  {span(timing->lateness)},
                                  {lateness_cost(*timing)}});
    }
    return count;
  }

  void list_rejected_jobs() {
    std::vector<int> rejected = solution_.schedule.rejected;
    gantt_.rejected_count = rejected.size();
    gantt_.rejected = {.title = "Rejected jobs", .columns = {text_column("Job"), {"Cost"}}};
    cut_short(rejected, gantt_.rejected);
    for (const int index : rejected) {
      const Job& job = instance_.jobs[index];
      gantt_.rejected.rows.push_back({{job.id}, {cost(job.reject_penalty.value_or(0))}});
    }
  }

  void add_rows() {
    const std::size_t jobs = instance_.jobs.size() - solution_.schedule.rejected.size();
    const std::size_t jobs_per_bar = (jobs + most_job_bars - 1) / most_job_bars;
    if (jobs_per_bar > 1) {
      gantt_.notes.push_back(fmt::format(
          "Each bar stands for up to {} jobs and their setups, and is marked late if one is.",
          jobs_per_bar));
    }
    const auto breaks =
        breaks_within(instance_, {gantt_.axis.begin, gantt_.axis.end}, most_break_bars);
    if (!breaks) gantt_.notes.emplace_back("The breaks are too many to draw.");
    for (std::size_t index = 0; index < checked_.lines.size(); ++index) {
      const Line& line = instance_.lines[index];
      breaks_ = {};
      if (breaks && line.calendar) breaks_ = (*breaks)[*line.calendar];
      gantt_.rows.push_back({.label = line.id});
      for (const auto& [start, end] : breaks_) {
        bars().push_back({&break_bar, start, end, "", {"Break", interval(start, end)}});
      }
      if (jobs_per_bar > 1) {
        add_runs_of_jobs(line, checked_.lines[index], jobs_per_bar);
      } else {
        add_each_job(line, checked_.lines[index]);
      }
      std::ranges::stable_sort(bars(), {}, &Bar::start);
    }
  }

  void add_each_job(const Line& line, Timings timings) {
    Time free = line.available;
    std::optional<int> before = line.initial_family;
    for (const JobTiming& timing : timings) {
      const std::optional<int> after = instance_.jobs[timing.job].family;
      if (timing.setup > 0) {
        add_idle(free, timing.setup_start);
        add_pieces({&setup_bar,
                    timing.setup_start,
                    timing.setup_end,
                    "",
                    {fmt::format("Setup from {} to {}", family(before), family(after)),
                     interval(timing.setup_start, timing.setup_end)}});
        free = timing.setup_end;
      }
      add_idle(free, timing.start);
      add_job(line, timing);
      free = timing.end;
      before = after;
    }
    add_idle(free, gantt_.axis.end);
  }

  void add_job(const Line& line, const JobTiming& timing) {
    const Job& job = instance_.jobs[timing.job];
    Bar bar{kind_of({&timing, 1}),
            timing.start,
            timing.end,
            job.id,
            {fmt::format("Job {} on {}", job.id, line.id), interval(timing.start, timing.end)},
            job.family,
            job.due};
    const std::vector<Stretch> pieces = between_breaks({bar.start, bar.end}, breaks_);
    Time paused = bar.end - bar.start;
    for (const auto& [start, end] : pieces) paused -= end - start;
    if (paused > 0) bar.details.push_back("Paused for " + span(paused));
    if (job.family) bar.details.push_back("Family: " + family(job.family));
    if (timing.setup > 0) bar.details.push_back("Setup: " + span(timing.setup));
    if (job.release != 0) bar.details.push_back("Release: " + time(job.release));
    if (job.due) bar.details.push_back("Due: " + time(*job.due));
    if (job.deadline) bar.details.push_back("Deadline: " + time(*job.deadline));
    if (timing.lateness > 0) {
      bar.details.push_back(
          fmt::format("Late by {}, at a cost of {}", span(timing.lateness), lateness_cost(timing)));
    }
    if (timing.earliness > 0) {
      bar.details.push_back(fmt::format("Early by {}, at a cost of {}", span(timing.earliness),
                                        cost(job.earliness_weight * timing.earliness)));
    }
    add_pieces(bar);
    for (std::size_t index = 1; index < pieces.size(); ++index) {
      const Time start = pieces[index - 1].end;
      const Time end = pieces[index].start;
      bars().push_back(
          {&pause_bar, start, end, "", {"Job " + job.id + " pauses", interval(start, end)}});
    }
  }

  void add_runs_of_jobs(const Line& line, Timings timings, std::size_t jobs_per_bar) {
    for (std::size_t first = 0; first < timings.size(); first += jobs_per_bar) {
      const Timings run = timings.subspan(first, std::min(jobs_per_bar, timings.size() - first));
      const auto late = std::ranges::count_if(run, [](auto& job) { return job.lateness > 0; });
      const std::string& id = instance_.jobs[run.front().job].id;
      add_pieces({kind_of(run),
                  run.front().start,
                  run.back().end,
                  id,
                  {fmt::format("{} on {}, {} late", counted(std::ssize(run), "job"), line.id, late),
                   fmt::format("From {} to {}", id, instance_.jobs[run.back().job].id),
                   interval(run.front().start, run.back().end)}});
    }
  }

  void add_idle(Time from, Time until) {
    from = std::max(from, gantt_.axis.begin);
    if (until <= from) return;
    for (const auto& [start, end] : between_breaks({from, until}, breaks_)) {
      bars().push_back({&idle_bar, start, end, "", {"Idle", interval(start, end)}});
    }
  }

  /// One copy of the bar for each stretch of working time in it. A first setup may lie before the
  /// axis, as it runs as soon as the line is free.
  void add_pieces(const Bar& whole) {
    if (whole.end < gantt_.axis.begin) return;
    const Stretch shown{std::max(whole.start, gantt_.axis.begin), whole.end};
    for (const auto& [start, end] : between_breaks(shown, breaks_)) {
      Bar& piece = bars().emplace_back(whole);
      piece.start = start;
      piece.end = end;
    }
  }

  std::vector<Bar>& bars() { return gantt_.rows.back().bars; }

  const Instance& instance_;
  const Solution& solution_;
  const CheckResult& checked_;
  std::span<const Stretch> breaks_;  ///< Of the row that is being added.
  Gantt gantt_;
};

}  // namespace

std::string Bar::details_markup() const {
  std::string markup;
  for (const std::string& line : details)
    markup += (markup.empty() ? "" : "&#10;") + escape_xml(line);
  return markup;
}

std::vector<const BarKind*> Gantt::legend() const {
  std::vector<const BarKind*> kinds{&on_time_bar, &late_bar, &setup_bar, &idle_bar};
  for (const BarKind* kind : {&early_bar, &break_bar, &pause_bar}) {
    const auto has_kind = [&](const GanttRow& row) {
      return std::ranges::find(row.bars, kind, &Bar::kind) != row.bars.end();
    };
    if (std::ranges::any_of(rows, has_kind)) kinds.push_back(kind);
  }
  return kinds;
}

Gantt make_gantt(const Instance& instance, const StatedSolution& solution) {
  const CheckResult checked = timed(instance, solution.schedule, solution.starts);
  return GanttBuilder(instance, solution, checked).build();
}

}  // namespace hopt::report
