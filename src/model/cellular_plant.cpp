// As in generator.cpp, only +, -, * and / touch floating-point numbers, and no expression draws
// twice from one generator.
#include "model/cellular_plant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "model/cables.hpp"
#include "support/mapped.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

using namespace cables;

constexpr std::array<std::string_view, 3> strength_members{"aramid", "glass", "steel"};
constexpr int families_per_line = 5;

// What a change of these attributes adds to a changeover.
constexpr Time strength_member_minutes = 25;
constexpr Time length_minutes = 5;
constexpr Time connector_minutes = 10;

// With its changeover a cable takes about 440 minutes, so 297 fill 13 lines for a week.
struct Range {
  double low = 0;
  double high = 0;
};
constexpr Range short_cable_minutes{120, 320};
constexpr Range long_cable_minutes{320, 570};
constexpr double minutes_added_per_size = 0.07;  // As a share.
constexpr Range line_speed{0.8, 1.25};
constexpr Range duration_noise{0.9, 1.1};

constexpr int most_minutes_until_free = 120;
constexpr double share_waiting_at_the_start = 0.15;
constexpr double widest_window = 0.7;  // As a share of the planning period.

/// Ordered so that neighbours need the same machinery.
struct CellCable {
  int strength_member = 0;
  int size = 0;
  bool is_long = false;
  int sheath = 0;
  bool has_connectors = false;

  auto operator<=>(const CellCable&) const = default;

  [[nodiscard]] std::string name() const {
    return fmt::format("{}-{}f-{}-{}{}", strength_members.at(strength_member),
                       fibre_counts.at(size), is_long ? "long" : "short", sheaths.at(sheath),
                       has_connectors ? "-connectors" : "");
  }
  /// The same for cables that need the same die and compound.
  [[nodiscard]] int tooling() const { return size * static_cast<int>(sheaths.size()) + sheath; }
};
constexpr int tooling_count = size_count * sheaths.size();

std::vector<CellCable> all_cables() {
  std::vector<CellCable> all;
  for (int member = 0; member < std::ssize(strength_members); ++member) {
    for (int size = 0; size < size_count; ++size) {
      for (int sheath = 0; sheath < std::ssize(sheaths); ++sheath) {
        for (const bool is_long : {false, true}) {
          all.push_back({member, size, is_long, sheath, false});
          all.push_back({member, size, is_long, sheath, true});
        }
      }
    }
  }
  return all;
}

Time changeover_minutes(const CellCable& from, const CellCable& to) {
  return sheathing_minutes(from.size, from.sheath, to.size, to.sheath) +
         (from.strength_member != to.strength_member ? strength_member_minutes : 0) +
         (from.is_long != to.is_long ? length_minutes : 0) +
         (from.has_connectors != to.has_connectors ? connector_minutes : 0);
}

class CellularGenerator {
 public:
  explicit CellularGenerator(const GeneratorSettings& settings) : settings_(settings) {}

  Instance generate() {
    plant_.name = fmt::format("cellular-{}", settings_.jobs);
    plant_.units.time_unit = "minutes";
    add_families();
    add_lines();
    add_jobs();
    add_changeovers();
    keep_a_schedule_possible();
    return std::move(plant_);
  }

 private:
  /// Each has its own random numbers, so that a setting changes only what it names. The machinery
  /// is also the same for any number of jobs.
  enum class Part { catalogue, lines, overlap, forbidden, orders, durations, hidden_schedule };

  [[nodiscard]] Random random_for(Part part) const {
    return Random(settings_.seed, static_cast<std::uint64_t>(part));
  }
  [[nodiscard]] int family_count() const { return static_cast<int>(cables_.size()); }
  [[nodiscard]] int cell_of(int line) const { return line * settings_.cells / settings_.lines; }
  /// Deals the sorted catalogue out evenly. All the lines of this one's cell make the family.
  [[nodiscard]] int home_line(int family) const {
    return family * settings_.lines / family_count();
  }
  [[nodiscard]] bool is_in_its_cell(int family, int line) const {
    return cell_of(line) == cell_of(home_line(family));
  }

  void add_families() {
    random_for(Part::catalogue).shuffle(cables_);
    cables_.resize(std::min(family_count(), families_per_line * settings_.lines));
    std::sort(cables_.begin(), cables_.end());
    Random random = random_for(Part::overlap);
    for (int family = 0; family < family_count(); ++family) {
      plant_.families.push_back(cables_[family].name());
      std::vector<int>& lines = lines_of_.emplace_back();
      std::vector<int> outside;
      for (int line = 0; line < settings_.lines; ++line) {
        (is_in_its_cell(family, line) ? lines : outside).push_back(line);
      }
      random.shuffle(outside);
      const auto extra = static_cast<std::size_t>(settings_.overlap + random.unit());
      outside.resize(std::min(extra, outside.size()));
      lines.insert(lines.end(), outside.begin(), outside.end());
      std::sort(lines.begin(), lines.end());
    }
  }

  void add_lines() {
    Random random = random_for(Part::lines);
    for (int index = 0; index < settings_.lines; ++index) {
      Line& line = plant_.lines.emplace_back(Line{.id = fmt::format("L{:02}", index + 1)});
      line.setup_table = 0;
      line.available = random.below(most_minutes_until_free);
      speeds_.push_back(random.uniform(line_speed.low, line_speed.high));
      do {
        line.initial_family = random.below(family_count());
      } while (!is_in_its_cell(*line.initial_family, index));
    }
  }

  void add_jobs() {
    Random orders = random_for(Part::orders);
    Random noise = random_for(Part::durations);
    std::vector<double> usual_minutes;
    double work = 0;
    for (int index = 0; index < settings_.jobs; ++index) {
      Job& job = plant_.jobs.emplace_back(Job{.id = fmt::format("C{:04}", index + 1)});
      job.family = orders.below(family_count());
      job.late_penalty = late_penalty;
      const CellCable& cable = cables_[*job.family];
      const Range& range = cable.is_long ? long_cable_minutes : short_cable_minutes;
      const double minutes =
          orders.uniform(range.low, range.high) * (1 + minutes_added_per_size * cable.size);
      const std::uint64_t noise_seed = noise.next();
      for (const int line : lines_of_[*job.family]) {
        const double factor =
            Random(noise_seed, line).uniform(duration_noise.low, duration_noise.high);
        job.durations.push_back({line, static_cast<Time>(minutes / speeds_[line] * factor)});
      }
      usual_minutes.push_back(minutes);
      work += minutes;
    }
    const double period = work / settings_.lines / settings_.load;
    for (int index = 0; index < settings_.jobs; ++index) {
      set_dates(plant_.jobs[index], usual_minutes[index], period, orders);
    }
  }

  /// Due dates fall at the ends of shifts.
  void set_dates(Job& job, double minutes, double period, Random& random) const {
    if (!random.chance(share_waiting_at_the_start)) {
      job.release = static_cast<Time>(random.uniform(0, period));
    }
    const double slack = (1 - settings_.tightness) * widest_window * period * random.unit();
    job.due = ((job.release + static_cast<Time>(minutes + slack)) / shift + 1) * shift;
  }

  /// What is forbidden is a change from one die and compound to another.
  void add_changeovers() {
    Random random = random_for(Part::forbidden);
    std::array<std::array<bool, tooling_count>, tooling_count> is_forbidden{};
    for (int from = 0; from < tooling_count; ++from) {
      for (int to = 0; to < tooling_count; ++to) {
        is_forbidden.at(from).at(to) = random.chance(settings_.forbidden) && from != to;
      }
    }
    SetupTable& table = plant_.setup_tables.emplace_back(SetupTable{.name = "sheathing"});
    for (const CellCable& from : cables_) {
      auto& row = table.times.emplace_back();
      for (const CellCable& to : cables_) {
        row.emplace_back(changeover_minutes(from, to));
        if (is_forbidden.at(from.tooling()).at(to.tooling())) row.back().reset();
      }
    }
  }

  /// Allows the changeovers of one schedule: each family's orders together on its home line, the
  /// families in a random order.
  void keep_a_schedule_possible() {
    auto ordered = mapped(plant_.jobs, [](const Job& job) { return job.family.value(); });
    std::sort(ordered.begin(), ordered.end());
    ordered.erase(std::unique(ordered.begin(), ordered.end()), ordered.end());
    random_for(Part::hidden_schedule).shuffle(ordered);
    auto last_made =
        mapped(plant_.lines, [](const Line& line) { return line.initial_family.value(); });
    for (const int family : ordered) {
      int& last = last_made[home_line(family)];
      plant_.setup_tables[0].times[last][family] =
          changeover_minutes(cables_[last], cables_[family]);
      last = family;
    }
  }

  const GeneratorSettings& settings_;
  std::vector<CellCable> cables_ = all_cables();
  std::vector<std::vector<int>> lines_of_;  ///< By family.
  std::vector<double> speeds_;
  Instance plant_;
};

}  // namespace

Instance generate_cellular(const GeneratorSettings& settings) {
  return CellularGenerator(settings).generate();
}

}  // namespace hopt
