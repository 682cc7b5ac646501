#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// All jobs with their keys, the least first.
template <class Key>
auto sorted_by(const Problem& problem, Key key) {
  std::vector<std::pair<decltype(key(problem.job(0))), int>> jobs;
  jobs.reserve(problem.job_count());
  for (int job = 0; job < problem.job_count(); ++job) jobs.emplace_back(key(problem.job(job)), job);
  std::sort(jobs.begin(), jobs.end());
  return jobs;
}

}  // namespace hopt
