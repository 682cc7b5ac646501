// Sets of jobs as rows of bits, which their owners lay out side by side.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

namespace hopt {

using JobBits = std::uint64_t;
constexpr unsigned jobs_per_word = 64;

inline bool has_job(const JobBits* set, unsigned job) {
  return ((set[job / jobs_per_word] >> (job % jobs_per_word)) & 1U) != 0;
}

inline void flip_job(JobBits* set, unsigned job) {
  set[job / jobs_per_word] ^= JobBits{1} << (job % jobs_per_word);
}

template <class Visitor>
[[gnu::always_inline]] inline void for_jobs_except(std::span<const JobBits> set,
                                                   const JobBits* except, const Visitor& visit) {
  for (unsigned word = 0; word < set.size(); ++word) {
    for (JobBits bits = set[word] & ~except[word]; bits != 0; bits &= bits - 1)
      visit(static_cast<int>(word * jobs_per_word) + std::countr_zero(bits));
  }
}

}  // namespace hopt
