#include <algorithm>
#include <numeric>

#include "search/parts/part.hpp"

namespace hopt {
namespace {

constexpr int draws_for_a_related_line = 12;
// Of so many lines that can make a job, the quickest counts as related.
constexpr int lines_compared = 3;

/// A line that is in no group yet and could well make a job of this group, or -1.
int related_line(const Plan& plan, const std::vector<int>& group, const std::vector<int>& group_of,
                 Random& random) {
  const Problem& problem = plan.problem();
  for (int draw = 0; draw < draws_for_a_related_line; ++draw) {
    const std::vector<int>& jobs = plan.line(random.pick(group)).jobs();
    if (jobs.empty()) continue;
    const int job = random.pick(jobs);
    int best = -1;
    for (int count = 0; count < lines_compared; ++count) {
      const int line = random.pick(problem.lines_of(job));
      if (group_of[line] >= 0) continue;
      if (best < 0 || problem.duration(job, line) < problem.duration(job, best)) best = line;
    }
    if (best >= 0) return best;
  }
  return -1;
}

/// Groups of nearly equal size. Sets `group_of`, by line.
std::vector<std::vector<int>> group_lines(const Plan& plan, int size, std::vector<int>& group_of,
                                          Random& random) {
  const int lines = plan.problem().line_count();
  std::vector<int> order(lines);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  group_of.assign(lines, -1);
  std::vector<std::vector<int>> groups(std::max((lines + size / 2) / size, 1));
  auto unused = order.begin();
  for (int index = 0, left = lines; index < std::ssize(groups); ++index) {
    std::vector<int>& group = groups[index];
    for (int wanted = left / (static_cast<int>(groups.size()) - index); wanted > 0;
         --wanted, --left) {
      while (group_of[*unused] >= 0) ++unused;
      const int related = group.empty() ? -1 : related_line(plan, group, group_of, random);
      group.push_back(related >= 0 ? related : *unused);
      group_of[group.back()] = index;
    }
  }
  return groups;
}

/// The times at which the group's parts end; the last is `never`. The cuts lie elsewhere each time,
/// so that no two neighbouring jobs are kept apart for good.
std::vector<Time> cutting_times(const Plan& plan, const std::vector<int>& group, int jobs,
                                Random& random) {
  // An EndCost cannot stand for jobs that would rather be later.
  if (plan.problem().has_earliness()) return {never};
  std::vector<Time> ends;
  for (const int line : group) {
    for (int position = 0; position < plan.line(line).size(); ++position) {
      ends.push_back(plan.line(line).at(position).end);
    }
  }
  std::sort(ends.begin(), ends.end());
  std::vector<Time> times;
  const auto count = static_cast<int>(ends.size());
  const int shortest = jobs / 3 + 1;
  if (count > jobs + shortest) {
    for (int at = random.between(shortest, jobs + shortest); at + shortest < count; at += jobs) {
      times.push_back(ends[at]);
    }
  }
  times.push_back(never);
  return times;
}

}  // namespace

std::vector<Part> cut_into_parts(const Plan& plan, const Cut& cut, Random& random) {
  const Problem& problem = plan.problem();
  std::vector<int> group_of;
  const auto groups = group_lines(plan, std::max(cut.lines, 1), group_of, random);
  std::vector<Part> parts;
  std::vector<std::vector<Time>> times;  // By group, like the next.
  std::vector<std::size_t> first_part;
  for (const std::vector<int>& group : groups) {
    times.push_back(cutting_times(plan, group, cut.jobs, random));
    first_part.push_back(parts.size());
    parts.resize(parts.size() + times.back().size());
    for (const int line : group) {
      int begin = 0;
      for (std::size_t index = 0; index < times.back().size(); ++index) {
        const int end = plan.line(line).position_at(times.back()[index]);
        parts[first_part.back() + index].blocks.push_back({line, begin, end});
        begin = end;
      }
    }
  }
  std::vector<int> left_out = plan.draft().left_out(problem.job_count());
  random.shuffle(left_out);
  for (const int job : left_out) {
    if (problem.lines_of(job).empty()) continue;
    const int line = random.pick(problem.lines_of(job));
    const std::vector<Time>& ends = times[group_of[line]];
    const Time time = problem.job(job).time_in_window(plan.line(line).last().end, random.unit());
    const auto index = std::upper_bound(ends.begin(), ends.end(), time) - ends.begin();
    Part& part = parts[first_part[group_of[line]] + index];
    if (std::ssize(part.left_out) < cut.jobs) part.left_out.push_back(job);
  }
  std::erase_if(parts, [](const Part& part) { return part.job_count() == 0; });
  random.shuffle(parts);
  return parts;
}

}  // namespace hopt
