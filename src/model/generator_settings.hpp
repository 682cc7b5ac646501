#pragma once

#include <cstdint>
#include <string>

namespace hopt {

struct GeneratorSettings {
  int jobs = 0;
  int lines = 13;
  std::uint64_t seed = 1;
  /// Work, at each job's mean duration, as a share of the lines' time in the planning period.
  double load = 1.1;
  /// From 0 (due dates far from releases) to 1 (hardly more room than the job takes).
  double tightness = 0.5;
  /// The chance, from 0.01 to 1, that a line which is large enough is tooled for a family.
  double eligibility = 0.7;
  std::string name{};  ///< Empty for cable-JOBS, or with cells for cellular-JOBS.
  /// The groups of lines that each make their own range of cables. With 0 the lines form no groups,
  /// `eligibility` decides what they make, and the next two settings must be 0.
  int cells = 0;
  /// The mean number of lines outside its cell that can make a family.
  double overlap = 0;
  /// The share of the changeovers between unlike cables that are forbidden. A schedule always
  /// exists.
  double forbidden = 0;
  /// The name of one of generator_kinds().
  std::string kind = "plant";

  bool operator==(const GeneratorSettings&) const = default;
};

}  // namespace hopt
