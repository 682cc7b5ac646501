// Only +, -, * and / touch floating-point numbers here: they round alike on every platform.
// For the same reason no expression draws twice from the generator.
#include "model/mixed_kinds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "support/random.hpp"

namespace hopt {
namespace {

enum class Lines { identical, uniform, unrelated, restricted };
enum class Setups { none, batches, pairs, sparse };
enum class Goal { tardiness, late_jobs, completion, makespan, rejection, setups, blend };

constexpr std::array line_names{"identical", "uniform", "unrelated", "restricted"};
constexpr std::array setup_names{"nosetups", "batches", "pairs", "sparse"};
constexpr std::array goal_names{"tardiness", "latejobs", "completion", "makespan",
                                "rejection", "setups",   "blend"};
constexpr std::array sizes{50, 80, 130, 200, 320, 500, 800, 1250, 2000, 3000};
constexpr std::array lengths{4, 7, 12, 20, 35, 60, 110, 250, 600};
constexpr int random_stream = 10;
constexpr int most_lines = 100;
constexpr int most_families = 300;
constexpr int longest_job = 100;
/// Two shifts a day, each long enough for the slowest job.
constexpr Break night{.from = 960, .to = 1440, .every = 1440};

struct Traits {
  Traits(Random& random, int wanted_jobs) {
    const int size = random.below(sizes.size() - 1);
    jobs = random.between(sizes.at(size), sizes.at(size + 1));
    if (wanted_jobs > 0) jobs = wanted_jobs;
    line_count = std::clamp(jobs / random.pick(lengths), 1, most_lines);
    lines = static_cast<Lines>(random.below(line_names.size()));
    setups = static_cast<Setups>(random.below(setup_names.size()));
    goal = static_cast<Goal>(random.below(goal_names.size()));
    if (goal == Goal::setups && setups == Setups::none) goal = Goal::tardiness;
    has_releases = random.chance(0.5);
    has_deadlines = random.chance(0.25) || goal == Goal::setups;
    has_breaks = random.chance(0.2);
    tightness = random.unit();
  }

  int jobs;
  int line_count;
  Lines lines;
  Setups setups;
  Goal goal;
  bool has_releases;
  bool has_deadlines;
  bool has_breaks;
  double tightness;
};

class Mixer {
 public:
  Mixer(std::uint64_t seed, int jobs) : random_(seed, random_stream), traits_(random_, jobs) {
    plant_.name = fmt::format(
        "mixed-{}-{}x{}-{}-{}-{}{}{}{}", seed, traits_.jobs, traits_.line_count,
        goal_names.at(static_cast<int>(traits_.goal)),
        line_names.at(static_cast<int>(traits_.lines)),
        setup_names.at(static_cast<int>(traits_.setups)), traits_.has_releases ? "-releases" : "",
        traits_.has_deadlines ? "-deadlines" : "", traits_.has_breaks ? "-breaks" : "");
  }

  MixedInstance generate(bool with_further_costs) {
    const Goal goal = traits_.goal;
    plant_.setup_weight =
        goal == Goal::setups || goal == Goal::blend || random_.chance(0.3) ? 1 : 0;
    plant_.makespan_weight = goal == Goal::makespan ? 1 : 0;
    if (goal == Goal::makespan) plant_.setup_weight = 0;
    if (traits_.setups != Setups::none) add_families();
    if (traits_.has_breaks) plant_.calendars.push_back({"shifts", {night}});
    for (int line = 0; line < traits_.line_count; ++line) add_line(line);
    for (int job = 0; job < traits_.jobs; ++job) add_job(job);
    const std::vector<Span> spans = hide_a_schedule();
    if (traits_.setups == Setups::sparse) forbid_unused_changeovers();
    Time length = 0;
    for (const Span& span : spans) length = std::max(length, span.end);
    for (int job = 0; job < traits_.jobs; ++job) set_terms(plant_.jobs[job], spans[job], length);
    if (with_further_costs) add_further_costs(spans);
    if (goal == Goal::rejection) reject_all();
    return {std::move(plant_), std::move(hidden_)};
  }

 private:
  struct Span {
    Time start = 0;
    Time end = 0;
  };

  void add_families() {
    const bool has_batches = traits_.setups == Setups::batches;
    const int most = traits_.setups == Setups::pairs ? most_families : has_batches ? 20 : 60;
    const int count = std::min(random_.between(most / 5, most), traits_.jobs);
    const int longest = random_.pick(std::array{10, 30, 60, 120});
    SetupTable& table = plant_.setup_tables.emplace_back(SetupTable{.name = "changeovers"});
    for (int from = 0; from < count; ++from) {
      plant_.families.push_back(fmt::format("F{}", from + 1));
      auto& row = table.times.emplace_back();
      for (int to = 0; to < count; ++to) {
        row.emplace_back(from == to ? 0 : random_.between(has_batches ? longest / 3 : 1, longest));
      }
    }
  }

  void add_line(int index) {
    Line& line = plant_.lines.emplace_back(Line{.id = fmt::format("L{}", index + 1)});
    if (!plant_.families.empty()) line.setup_table = 0;
    if (traits_.has_breaks) line.calendar = 0;
    slowness_.push_back(traits_.lines == Lines::identical ? 1 : random_.uniform(0.6, 2));
  }

  void add_job(int index) {
    Job& job = plant_.jobs.emplace_back(Job{.id = fmt::format("J{}", index + 1)});
    if (!plant_.families.empty()) job.family = random_.below(std::ssize(plant_.families));
    job.pausable = traits_.has_breaks && random_.chance(0.3);
    const int work = random_.between(5, longest_job);
    const int home = random_.below(traits_.line_count);
    for (int line = 0; line < traits_.line_count; ++line) {
      if (traits_.lines == Lines::restricted && line != home && !random_.chance(0.3)) continue;
      const double fit = traits_.lines == Lines::unrelated ? random_.uniform(0.4, 1.6) : 1;
      job.durations.push_back({line, static_cast<Time>(work * slowness_[line] * fit)});
    }
  }

  std::optional<Time>& changeover(int from_job, int to_job) {
    return plant_.setup_tables[0]
        .times[plant_.jobs[from_job].family.value_or(0)][plant_.jobs[to_job].family.value_or(0)];
  }

  /// Each job goes behind the line on which it ends first. Returns when each runs.
  std::vector<Span> hide_a_schedule() {
    const WorkingTime shifts({"", {night}}, limits::listed_breaks);
    std::vector<Span> spans(traits_.jobs, {0, never});
    hidden_.lines.resize(traits_.line_count);
    std::vector<int> order(traits_.jobs);
    for (int job = 0; job < traits_.jobs; ++job) order[job] = job;
    random_.shuffle(order);
    for (const int job : order) {
      int best = 0;
      for (const auto& [line, duration] : plant_.jobs[job].durations) {
        const std::vector<int>& made = hidden_.lines[line];
        const bool has_setup = !made.empty() && !plant_.families.empty();
        const Time setup = has_setup ? changeover(made.back(), job).value_or(0) : 0;
        const Time free = made.empty() ? 0 : spans[made.back()].end;
        const Time start = traits_.has_breaks
                               ? shifts.first_room(shifts.after_working(free, setup), duration)
                               : free + setup;
        if (start + duration >= spans[job].end) continue;
        spans[job] = {start, start + duration};
        best = line;
      }
      hidden_.lines[best].push_back(job);
    }
    return spans;
  }

  void forbid_unused_changeovers() {
    std::vector<std::pair<std::optional<Time>*, Time>> used;
    for (const std::vector<int>& jobs : hidden_.lines) {
      for (std::size_t at = 1; at < jobs.size(); ++at) {
        std::optional<Time>& time = changeover(jobs[at - 1], jobs[at]);
        used.emplace_back(&time, time.value_or(0));
      }
    }
    const double share = random_.uniform(0.3, 0.9);
    for (auto& row : plant_.setup_tables[0].times) {
      for (std::optional<Time>& time : row) {
        if (time != 0 && random_.chance(share)) time.reset();
      }
    }
    for (const auto& [time, value] : used) *time = value;
  }

  void reject_all() {
    for (std::vector<int>& jobs : hidden_.lines) {
      hidden_.rejected.insert(hidden_.rejected.end(), jobs.begin(), jobs.end());
      jobs.clear();
    }
  }

  /// Required jobs keep their places in the hidden schedule. Due dates need not, so that there is a
  /// cost.
  void set_terms(Job& job, const Span& span, Time length) {
    const double room = longest_job + (1 - traits_.tightness) * 0.5 * static_cast<double>(length);
    const auto leeway = [&] { return static_cast<Time>(room * random_.unit()); };
    if (traits_.has_releases) job.release = std::max<Time>(span.start - leeway(), 0);
    if (traits_.has_deadlines) job.deadline = span.end + leeway();
    const double haste = random_.uniform(0, 0.9 - 0.4 * traits_.tightness);
    const Time wanted = job.release + longest_job / 2 +
                        static_cast<Time>(haste * static_cast<double>(span.end - job.release));
    Goal goal = traits_.goal;
    if (goal == Goal::blend) {
      goal = random_.chance(0.5) ? Goal::tardiness : Goal::late_jobs;
      if (random_.chance(0.3)) job.reject_penalty = random_.between(20, 400);
    }
    if (goal == Goal::tardiness || goal == Goal::completion) {
      job.due = goal == Goal::tardiness ? wanted : job.release;
      job.tardiness_weight = random_.between(1, 10);
    } else if (goal == Goal::late_jobs) {
      job.due = wanted;
      job.late_penalty = random_.between(20, 400);
    } else if (goal == Goal::rejection) {
      job.deadline = wanted;
      job.reject_penalty = random_.between(20, 400);
    }
  }

  void add_further_costs(const std::vector<Span>& spans) {
    const auto draws = [&](const char* name) {
      if (!random_.chance(0.5)) return false;
      plant_.name += name;
      return true;
    };
    // From costs that only break ties to those that outweigh the goal.
    const auto price_level = [&] { return random_.pick(std::array{5, 30, 200}); };
    if (draws("-linecosts")) {
      const int most = price_level();
      for (Job& job : plant_.jobs) {
        for (const LineDuration& option : job.durations)
          job.line_costs.push_back({option.line, random_.between(0, most)});
      }
    }
    if (draws("-fixedcosts")) {
      const int most = price_level() * traits_.jobs / traits_.line_count;
      for (Line& line : plant_.lines) line.fixed_cost = random_.between(most / 4, most);
    }
    if (!plant_.families.empty() && draws("-setupcosts")) add_setup_costs(price_level());
    if (traits_.goal != Goal::makespan && !traits_.has_breaks && draws("-earliness"))
      add_earliness(spans);
  }

  void add_setup_costs(int most) {
    auto& rows = plant_.setup_cost_tables.emplace_back(SetupCostTable{.name = "changeovers"}).costs;
    const std::size_t count = plant_.families.size();
    for (std::size_t from = 0; from < count; ++from) {
      auto& row = rows.emplace_back();
      for (std::size_t to = 0; to < count; ++to)
        row.push_back(from == to ? 0 : random_.between(0, most));
    }
    for (Line& line : plant_.lines) line.setup_cost_table = 0;
  }

  /// Such jobs fall due near their ends in the hidden schedule, and on either side of them.
  void add_earliness(const std::vector<Span>& spans) {
    const double share = random_.uniform(0.3, 1);
    const int spread = longest_job * random_.pick(std::array{1, 4, 16});
    for (int index = 0; index < traits_.jobs; ++index) {
      Job& job = plant_.jobs[index];
      if (!random_.chance(share)) continue;
      const Time due = std::max(spans[index].end + random_.between(-spread, spread), job.release);
      job.due = std::min(due, job.deadline.value_or(due));
      job.earliness_weight = random_.between(1, 5);
      if (job.late_penalty == 0) job.tardiness_weight = random_.between(1, 10);
    }
  }

  Random random_;
  Traits traits_;
  Instance plant_;
  Schedule hidden_;
  std::vector<double> slowness_;  ///< By line.
};

}  // namespace

MixedInstance generate_mixed(std::uint64_t seed, int jobs) {
  return Mixer(seed, jobs).generate(seed >= first_seed_with_further_costs);
}

}  // namespace hopt
