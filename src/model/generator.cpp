// Only +, -, * and / touch floating-point numbers here: they round alike on every platform.
// For the same reason no expression draws twice from the generator.
#include "model/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "hopt/errors.hpp"
#include "model/cables.hpp"
#include "model/cellular_plant.hpp"
#include "model/limits.hpp"
#include "model/mixed_kinds.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

using namespace cables;

struct Cable {
  int size = 0;  ///< Index into fibre_counts.
  int sheath = 0;
  bool armoured = false;
};

struct Machine {
  double speed = 1;
  std::vector<bool> makes{};  ///< By family.
};

std::vector<Cable> catalogue() {
  std::vector<Cable> cables;
  for (int size = 0; size < size_count; ++size) {
    for (int sheath = 0; sheath < std::ssize(sheaths); ++sheath) {
      cables.push_back({size, sheath, false});
      cables.push_back({size, sheath, true});
    }
  }
  return cables;
}

Time changeover(const Cable& from, const Cable& to, Random& random) {
  Time minutes = sheathing_minutes(from.size, from.sheath, to.size, to.sheath);
  if (from.armoured != to.armoured) minutes += to.armoured ? 25 : 12;
  return &from == &to ? minutes : minutes + random.below(6);
}

/// A plant in which most lines can make most cables.
class Generator {
 public:
  explicit Generator(const GeneratorSettings& settings)
      : settings_(settings), random_(settings.seed, settings.jobs) {}

  Instance generate() {
    plant_.name = fmt::format("cable-{}", settings_.jobs);
    plant_.units.time_unit = "minutes";
    add_families();
    for (int line = 0; line < settings_.lines; ++line) add_line(line);
    cover_every_family();
    double work = 0;
    for (int job = 0; job < settings_.jobs; ++job) work += add_job(job);
    const double period = work / settings_.lines / settings_.load;
    for (Job& job : plant_.jobs) set_dates(job, period);
    return std::move(plant_);
  }

 private:
  void add_families() {
    SetupTable& table = plant_.setup_tables.emplace_back(SetupTable{.name = "sheathing"});
    for (const Cable& from : cables_) {
      plant_.families.push_back(fmt::format("{}f-{}{}", fibre_counts.at(from.size),
                                            sheaths.at(from.sheath),
                                            from.armoured ? "-armoured" : ""));
      auto& row = table.times.emplace_back();
      for (const Cable& to : cables_) row.emplace_back(changeover(from, to, random_));
    }
  }

  /// Every third line, the first included, takes the thickest cables.
  void add_line(int index) {
    const int largest = index % 3 == 0 ? size_count - 1 : random_.between(2, size_count - 1);
    Machine& machine = machines_.emplace_back(Machine{.speed = random_.uniform(0.7, 1.4)});
    for (const Cable& cable : cables_) {
      machine.makes.push_back(cable.size <= largest && random_.chance(settings_.eligibility));
    }
    Line& line = plant_.lines.emplace_back(Line{.id = fmt::format("L{:02}", index + 1)});
    line.setup_table = 0;
    line.available = random_.below(120);
    line.initial_family = random_.below((largest + 1) * std::ssize(cables_) / size_count);
    machine.makes[*line.initial_family] = true;
  }

  void cover_every_family() {
    for (std::size_t family = 0; family < cables_.size(); ++family) {
      const auto makes = [&](const Machine& machine) { return machine.makes[family]; };
      if (std::none_of(machines_.begin(), machines_.end(), makes)) {
        const int large_line = 3 * random_.below((settings_.lines + 2) / 3);
        machines_[large_line].makes[family] = true;
      }
    }
  }

  /// Returns its mean duration.
  double add_job(int index) {
    Job& job = plant_.jobs.emplace_back(Job{.id = fmt::format("C{:04}", index + 1)});
    // Thin cables and common compounds are ordered most.
    const int family = skewed_family();
    const Cable& cable = cables_[family];
    job.family = family;
    job.late_penalty = late_penalty;
    const double length = random_.unit();
    const double minutes =
        (80 + 300 * length * length) * (1 + 0.1 * cable.size) * (cable.armoured ? 1.2 : 1);
    for (int line = 0; line < settings_.lines; ++line) {
      if (!machines_[line].makes[family]) continue;
      const double time = minutes / machines_[line].speed * random_.uniform(0.9, 1.1);
      job.durations.push_back({line, static_cast<Time>(time)});
    }
    return mean_duration(job);
  }

  int skewed_family() {
    constexpr std::array sizes{0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6};
    constexpr std::array compounds{0, 0, 0, 1, 1, 2, 2, 3};
    const int size = random_.pick(sizes);
    const int sheath = random_.pick(compounds);
    return (size * static_cast<int>(sheaths.size()) + sheath) * 2 + (random_.chance(0.3) ? 1 : 0);
  }

  static double mean_duration(const Job& job) {
    Time total = 0;
    for (const LineDuration& option : job.durations) total += option.duration;
    return static_cast<double>(total) / static_cast<double>(job.durations.size());
  }

  /// A quarter of the orders wait at the start, and a few of all are overdue already.
  /// Due dates fall at the ends of shifts.
  void set_dates(Job& job, double period) {
    const double ideal_start = random_.uniform(0, period);
    const double room = (1 - settings_.tightness) * (shift + 0.35 * period);
    const double lead = room * random_.unit();
    const double slack = room * random_.unit();
    if (!random_.chance(0.25))
      job.release = std::max<Time>(0, static_cast<Time>(ideal_start - lead));
    const auto end = static_cast<Time>(ideal_start + mean_duration(job) + slack * 0.5);
    job.due = (end / shift + 1) * shift;
    if (random_.chance(0.04)) {
      job.release = 0;
      job.due = -shift * random_.below(2);
    }
  }

  const GeneratorSettings& settings_;
  Random random_;
  std::vector<Cable> cables_ = catalogue();
  std::vector<Machine> machines_;
  Instance plant_;
};

void require_within(std::string_view name, double value, double low, double high) {
  if (value >= low && value <= high) return;
  throw InputError(fmt::format("{} must be from {} to {}, not {}", name, low, high, value));
}

void validate_plant(const GeneratorSettings& settings) {
  require_within("jobs", settings.jobs, 1, limits::jobs);
  require_within("lines", settings.lines, 1, limits::lines);
  // Keeps the file within the size that can be read back.
  require_within("jobs x lines", static_cast<double>(settings.jobs) * settings.lines, 1,
                 15'000'000);
  require_within("load", settings.load, 0.01, 100);
  require_within("tightness", settings.tightness, 0, 1);
  require_within("eligibility", settings.eligibility, 0.01, 1);
  require_within("cells", settings.cells, 0, std::min(settings.lines, most_cells));
  require_within("overlap", settings.overlap, 0, settings.lines);
  require_within("forbidden", settings.forbidden, 0, 1);
  if (settings.cells == 0 && (settings.overlap > 0 || settings.forbidden > 0)) {
    throw InputError("overlap and forbidden need cells; one cell holds all the lines");
  }
  if (settings.cells > 0 && settings.eligibility != GeneratorSettings().eligibility) {
    throw InputError("eligibility is for plants without cells; with cells, use overlap");
  }
}

void validate_mixed(const GeneratorSettings& settings) {
  require_within("jobs", settings.jobs, 0, most_mixed_jobs);
  const GeneratorSettings allowed{
      .jobs = settings.jobs, .seed = settings.seed, .name = settings.name, .kind = settings.kind};
  if (settings == allowed) return;
  throw InputError(
      "the kind mixed draws its lines and rules from the seed; give only seed and jobs");
}

}  // namespace

const std::vector<GeneratorKind>& generator_kinds() {
  using Given = const GeneratorSettings&;
  static const std::vector<GeneratorKind> kinds{
      {"plant", validate_plant,
       [](Given given) {
         return given.cells > 0 ? generate_cellular(given) : Generator(given).generate();
       },
       [](Given given) { return std::int64_t{given.jobs} * given.lines; }, false},
      {"mixed", validate_mixed,
       [](Given given) { return generate_mixed(given.seed, given.jobs).instance; },
       [](Given given) { return std::int64_t{100} * std::max(given.jobs, 1000); }, true}};
  return kinds;
}

const GeneratorKind& validated_kind(const GeneratorSettings& settings) {
  const auto kind = std::ranges::find(generator_kinds(), settings.kind, &GeneratorKind::name);
  if (kind == generator_kinds().end())
    throw InputError(fmt::format("kind must be plant or mixed, not '{}'", settings.kind));
  kind->validate(settings);
  return *kind;
}

Instance generate(const GeneratorSettings& settings) {
  Instance instance = validated_kind(settings).generate(settings);
  if (!settings.name.empty()) instance.name = settings.name;
  return instance;
}

}  // namespace hopt
