// Synthetic fibre-optic cable plants, after section 2 of the paper; see docs/plants.md.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "hopt/instance.hpp"
#include "model/generator_settings.hpp"

namespace hopt {

struct GeneratorKind {
  std::string name;
  void (*validate)(const GeneratorSettings&);
  Instance (*generate)(const GeneratorSettings&);
  /// Jobs x lines, or a guess where the seed draws them.
  std::int64_t (*size)(const GeneratorSettings&);
  bool names_itself;  ///< Its instances' own names tell all of their settings.
};
const std::vector<GeneratorKind>& generator_kinds();

/// Throws InputError for an unknown kind, or a setting out of its range.
const GeneratorKind& validated_kind(const GeneratorSettings& settings);

/// The same settings give the same instance on every platform.
Instance generate(const GeneratorSettings& settings);

}  // namespace hopt
