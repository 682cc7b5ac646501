#include "search/line_choice.hpp"

namespace hopt {
namespace {

/// A line is on a job's shortlist only if it costs less than this share of the job's middle line.
/// Among lines that are about alike, all get the same chance.
constexpr float clearly_cheaper = 0.85F;
constexpr int shortlist_draws = 9;
/// Of a job and a line. On a larger instance each job sees only some of its lines.
constexpr int most_pairs = 1'000'000;

}  // namespace

LineChoice::LineChoice(const Problem& problem)
    : problem_(&problem), shortlists_(problem.job_count()) {
  int alike = 0;
  while (alike < problem.line_count() && problem.line(alike).kind == 0) ++alike;
  if (alike == problem.line_count()) return;
  const std::int64_t stride =
      1 + std::int64_t{problem.job_count()} * problem.line_count() / most_pairs;
  std::vector<std::pair<float, int>> costs;
  for (int job = 0; job < problem.job_count(); ++job) {
    costs.clear();
    const std::span<const int> lines = problem.lines_of(job);
    for (std::size_t at = job % stride; at < lines.size(); at += stride) {
      costs.emplace_back(problem.priced_time(job, lines[at]), lines[at]);
    }
    const auto middle = costs.begin() + std::ssize(costs) / 2;
    const auto last =
        std::min(middle, costs.begin() + std::min<int>(shortlist_size, std::ssize(costs)));
    if (last == costs.begin()) continue;
    std::nth_element(costs.begin(), middle, costs.end());
    std::partial_sort(costs.begin(), last, middle);
    Shortlist& list = shortlists_[job];
    for (auto each = costs.begin(); each != last && each->first < clearly_cheaper * middle->first;
         ++each) {
      list.lines[list.size++] = static_cast<std::int16_t>(each->second);
    }
    list.draws = static_cast<std::int16_t>(shortlist_draws * list.size / shortlist_size);
  }
}

}  // namespace hopt
