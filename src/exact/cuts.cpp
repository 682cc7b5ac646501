#include "exact/cuts.hpp"

#include <algorithm>
#include <array>

namespace hopt {
namespace {

constexpr double least_violation = 0.05;
constexpr int most_per_job = 3;
constexpr int triples_per_pair = 8;  // Keeps the list short where most triples are broken.
constexpr int most_jobs = 500;       // Separation looks at all triples.

struct Candidate {
  double load = 0;
  std::array<int, 3> members{};
};

bool is_member(const SubsetRowCut& cut, int job) {
  return job == cut.members[0] || job == cut.members[1] || job == cut.members[2];
}

/// How much of the solution holds each job, and each pair of jobs.
class Incidence {
 public:
  Incidence(const std::vector<UsedRoute>& solution, int jobs)
      : solution_(&solution), routes_of_(jobs), together_(jobs, std::vector<double>(jobs, 0)) {
    for (int index = 0; index < std::ssize(solution); ++index) {
      if (solution[index].route->is_loop) continue;
      std::vector<int> members = solution[index].route->jobs;
      std::ranges::sort(members);
      members.erase(std::unique(members.begin(), members.end()), members.end());
      for (const int one : members) {
        routes_of_[one].push_back(index);
        for (const int other : members) together_[one][other] += solution[index].value;
      }
    }
  }

  /// The most broken triples of this pair with a later job.
  [[nodiscard]] std::vector<Candidate> most_broken(int first, int second) const {
    const double pair = together_[first][second];
    // A broken triple has each of its pairs together in part, and none wholly.
    if (pair < least_violation || pair > 1 - least_violation) return {};
    std::vector<Candidate> broken;
    std::vector<int> shared;
    std::ranges::set_intersection(routes_of_[first], routes_of_[second],
                                  std::back_inserter(shared));
    for (int third = second + 1; third < std::ssize(routes_of_); ++third) {
      double load = pair + together_[first][third] + together_[second][third];
      for (auto route = shared.begin(); route != shared.end() && load > 1; ++route) {
        if (std::ranges::binary_search(routes_of_[third], *route)) {
          load -= 2 * (*solution_)[*route].value;
        }
      }
      if (load > 1 + least_violation) broken.push_back({load, {first, second, third}});
    }
    std::ranges::stable_sort(broken, std::greater{}, &Candidate::load);
    broken.resize(std::min<std::size_t>(broken.size(), triples_per_pair));
    return broken;
  }

 private:
  const std::vector<UsedRoute>* solution_;
  std::vector<std::vector<int>> routes_of_;
  std::vector<std::vector<double>> together_;
};

/// With just the memory that keeps the solution's coefficients.
SubsetRowCut make_cut(const Candidate& candidate, const std::vector<UsedRoute>& solution) {
  SubsetRowCut cut{.members = {candidate.members.begin(), candidate.members.end()}};
  cut.memory = cut.members;
  for (const auto& [route, value] : solution) {
    if (route->is_loop) continue;
    const auto member = [&](int job) { return is_member(cut, job); };
    const auto end = route->jobs.end();
    auto from = std::find_if(route->jobs.begin(), end, member);
    auto shortest = std::pair(end, end);
    while (from != end) {
      const auto to = std::find_if(from + 1, end, member);
      if (to != end && (shortest.first == end || to - from < shortest.second - shortest.first)) {
        shortest = {from, to};
      }
      from = to;
    }
    cut.memory.insert(cut.memory.end(), shortest.first, shortest.second);
  }
  std::ranges::sort(cut.memory);
  cut.memory.erase(std::unique(cut.memory.begin(), cut.memory.end()), cut.memory.end());
  return cut;
}

}  // namespace

int coefficient(const SubsetRowCut& cut, const Route& route) {
  if (route.is_loop) return 0;
  int pairs = 0;
  bool half = false;
  for (const int job : route.jobs) {
    if (is_member(cut, job)) {
      pairs += half ? 1 : 0;
      half = !half;
    } else if (half) {
      half = std::ranges::binary_search(cut.memory, job);
    }
  }
  return pairs;
}

std::vector<SubsetRowCut> separate_cuts(const std::vector<UsedRoute>& solution, int jobs,
                                        int wanted, const StopCheck& should_stop) {
  if (jobs > most_jobs) return {};
  const Incidence incidence(solution, jobs);
  std::vector<Candidate> broken;
  for (int first = 0; first < jobs; ++first) {
    if (should_stop()) return {};
    for (int second = first + 1; second < jobs; ++second) {
      const std::vector<Candidate> triples = incidence.most_broken(first, second);
      broken.insert(broken.end(), triples.begin(), triples.end());
    }
  }
  std::ranges::stable_sort(broken, std::greater{}, &Candidate::load);
  std::vector<SubsetRowCut> cuts;
  std::vector<int> uses(jobs, 0);
  for (const Candidate& candidate : broken) {
    if (std::ssize(cuts) >= wanted) break;
    const auto is_crowded = [&](int job) { return uses[job] >= most_per_job; };
    if (std::ranges::any_of(candidate.members, is_crowded)) continue;
    for (const int job : candidate.members) ++uses[job];
    cuts.push_back(make_cut(candidate, solution));
  }
  return cuts;
}

}  // namespace hopt
