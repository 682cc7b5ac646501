#include "search/feasibility/obstacles.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

namespace hopt {
namespace {

// Larger problems get weaker proofs, so that these stay quick.
constexpr std::int64_t most_cells_line_by_line = 20'000'000;
constexpr std::int64_t most_work_on_capacity = 10'000'000;
constexpr std::size_t most_releases_tried = 32;

/// The least that comes before a job of some family; `never` if no changeover leads there.
struct Approach {
  Time setup = never;
  Time lead = never;  ///< All working time since the line was available, that setup included.
};

/// By family, for lines with one setup table, as if they could share their jobs and first families.
/// These are Dijkstra's shortest paths, with each family's shortest job on the way.
std::vector<Approach> approaches(const Problem& problem, std::span<const int> lines) {
  const int families = problem.family_count();
  const LineRules& rules = problem.rules(lines.front());
  std::vector<Approach> approach(families);
  std::vector<Time> shortest(families, never);
  std::vector<int> job_count(families);
  const auto leave = [&](int from, Time lead, bool may_repeat) {
    for (int to = 0; to < families; ++to) {
      if (to == from && !may_repeat) continue;
      approach[to].setup = std::min(approach[to].setup, rules.setup(from, to));
      approach[to].lead = std::min(approach[to].lead, lead + rules.setup(from, to));
    }
  };
  for (const int line : lines) {
    leave(problem.line(line).initial_family, 0, true);
    for (const int job : problem.line(line).jobs) {
      const int family = problem.job(job).family;
      shortest[family] = std::min(shortest[family], problem.duration(job, line));
      ++job_count[family];
    }
  }
  for (;;) {
    int next = -1;
    Time least = never;
    for (int family = 0; family < families; ++family) {
      if (approach[family].lead + shortest[family] >= least) continue;
      least = approach[family].lead + shortest[family];
      next = family;
    }
    if (next < 0) return approach;
    leave(next, least, job_count[next] > 1);
    shortest[next] = never;
  }
}

/// What a job could do at best, over all its lines.
struct Prospect {
  bool is_reachable = false;
  Time earliest_end = never;
  Time least_work = never;  ///< With its setup.
};

std::vector<Prospect> prospects(const Problem& problem) {
  const std::int64_t cells = std::int64_t{problem.family_count()} * problem.family_count();
  const bool line_by_line = cells * problem.line_count() <= most_cells_line_by_line;
  std::map<int, std::vector<int>> groups;
  for (int line = 0; line < problem.line_count(); ++line) {
    groups[line_by_line ? line : problem.line(line).table].push_back(line);
  }
  std::vector<Prospect> prospects(problem.job_count());
  for (const auto& [key, lines] : groups) {
    const std::vector<Approach> approach = approaches(problem, lines);
    for (const int index : lines) {
      const LineData& line = problem.line(index);
      for (const int job : line.jobs) {
        const auto [setup, lead] = approach[problem.job(job).family];
        if (lead >= never) continue;
        const Step step = line.rules.step_after_setup(line.available + lead - setup, setup, job);
        Prospect& prospect = prospects[job];
        prospect = {true, std::min(prospect.earliest_end, step.end),
                    std::min(prospect.least_work, setup + line.rules.durations[job])};
      }
    }
  }
  return prospects;
}

/// Compares the work due by each deadline with the working time of the lines until then.
class CapacityCheck {
 public:
  CapacityCheck(const Problem& problem, std::span<const Prospect> prospects)
      : problem_(&problem), prospects_(prospects) {}

  /// The jobs are in the order of their deadlines, and can run on these lines only.
  std::optional<Overload> check(std::span<const int> lines, std::span<const int> jobs,
                                std::optional<Time> from) {
    Overload load{.from = from};
    for (std::size_t at = 0; at < jobs.size() && effort_ < most_work_on_capacity; ++at) {
      const JobData& job = problem_->job(jobs[at]);
      ++effort_;
      if (job.release < from.value_or(0)) continue;
      // A setup may run before the span begins.
      const Time work = from ? job.shortest_duration : prospects_[jobs[at]].least_work;
      load.work = std::min(load.work + work, never);
      ++load.jobs;
      // The capacity only grows, so an old figure that suffices is good enough.
      if (load.work <= load.capacity) continue;
      load.until = job.latest_end;
      load.capacity = 0;
      for (const int line : lines) {
        load.capacity =
            std::min(load.capacity + working_time(line, from.value_or(0), load.until), never);
      }
      if (load.work <= load.capacity) continue;
      load.lines.assign(lines.begin(), lines.end());
      return load;
    }
    return std::nullopt;
  }

 private:
  Time working_time(int line, Time from, Time until) {
    ++effort_;
    from = std::max(from, problem_->line(line).available);
    Time most = std::max<Time>(until - from, 0);
    const WorkingTime* calendar = problem_->rules(line).calendar;
    for (Time least = 0; calendar != nullptr && least < most; ++effort_) {
      const Time middle = std::midpoint(most, least);
      if (calendar->after_working(from, middle) <= until) {
        least = middle;
      } else {
        most = middle - 1;
      }
    }
    return most;
  }

  const Problem* problem_;
  std::span<const Prospect> prospects_;
  std::int64_t effort_ = 0;
};

/// Looks at the jobs that share a set of lines, and at all jobs together.
std::optional<Overload> find_overload(const Problem& problem, std::span<const Prospect> prospects) {
  std::vector<std::pair<Time, int>> by_deadline;
  for (int job = 0; job < problem.job_count(); ++job) {
    const JobData& data = problem.job(job);
    // Without breaks, the horizon leaves time for everything.
    if (data.required && (data.deadline < never || problem.has_calendars())) {
      by_deadline.emplace_back(data.latest_end, job);
    }
  }
  std::sort(by_deadline.begin(), by_deadline.end());
  const auto is_before = [](std::span<const int> a, std::span<const int> b) {
    if (a.size() != b.size()) return a.size() < b.size();
    return a.data() != b.data() &&
           std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  };
  std::map<std::span<const int>, std::vector<int>, decltype(is_before)> jobs_on(is_before);
  std::vector<int> all_jobs;
  for (const auto& [deadline, job] : by_deadline) {
    jobs_on[problem.lines_of(job)].push_back(job);
    all_jobs.push_back(job);
  }
  std::vector<char> is_used(problem.line_count());
  for (const auto& [lines, jobs] : jobs_on) {
    for (const int line : lines) is_used[line] = 1;
  }
  std::vector<int> all_lines;
  for (int line = 0; line < problem.line_count(); ++line) {
    if (is_used[line] != 0) all_lines.push_back(line);
  }
  jobs_on[all_lines] = std::move(all_jobs);

  CapacityCheck capacity(problem, prospects);
  for (const auto& [lines, jobs] : jobs_on) {
    if (auto overload = capacity.check(lines, jobs, std::nullopt)) return overload;
  }
  for (const auto& [lines, jobs] : jobs_on) {
    const std::size_t stride = jobs.size() / most_releases_tried + 1;
    for (std::size_t at = 0; at < jobs.size() && problem.has_releases(); at += stride) {
      if (auto overload = capacity.check(lines, jobs, problem.job(jobs[at]).release)) {
        return overload;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Obstacle> find_obstacle(const Problem& problem) {
  const std::vector<Prospect> best = prospects(problem);
  for (int job = 0; job < problem.job_count(); ++job) {
    const Time end = best[job].earliest_end;
    if (!problem.job(job).required) continue;
    if (!best[job].is_reachable) return Unreachable{job};
    if (end >= never) return NoRoom{job};
    if (end > problem.job(job).deadline) return TooLate{job, end};
  }
  return find_overload(problem, best);
}

}  // namespace hopt
