// Synthetic fibre-optic cable plants, after section 2 of the paper; see docs/formats.md.
#pragma once

#include <cstdint>
#include <string>

#include "hopt/instance.hpp"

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
  std::string name{};  ///< Empty for cable-JOBS.
};

/// Throws InputError for a setting out of range.
void validate(const GeneratorSettings& settings);

/// The same settings give the same instance on every platform.
Instance generate(const GeneratorSettings& settings);

}  // namespace hopt
