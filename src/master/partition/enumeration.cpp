#include "master/partition/enumeration.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <map>
#include <vector>

namespace hopt::partition {
namespace {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
constexpr int word_bits = 64;

constexpr std::size_t most_words = std::size_t{1} << 24U;
constexpr std::size_t most_combinations = 50'000;
constexpr std::int64_t steps_per_combination = 100;
constexpr std::int64_t steps_between_stop_checks = 200'000;
// Beyond a head start, it may use no greater share of its steps than it has done of the tree.
constexpr double head_start_share = 0.3;
constexpr double longest_head_start = 2e8;

void set(Word* bits, int bit) { bits[bit / word_bits] |= Word{1} << (bit % word_bits); }
bool has(const Word* bits, int bit) {
  return (bits[bit / word_bits] >> (bit % word_bits) & 1U) != 0;
}

/// An option of a member. Its bits are its member's number and then its rows.
struct Candidate {
  double excess = 0;  ///< Over its group's least priced cost.
  int member = 0;
  const Option* option = nullptr;
};

/// One option for each member, and their sums.
struct Combination {
  std::vector<const Option*> options{};
  Cost cost = 0;
  Time finish = 0;
};

class Enumeration {
 public:
  Enumeration(Subpartition& part, std::span<const int> members, std::int64_t most_steps,
              const StopCheck& should_stop)
      : part_(part),
        members_(members),
        most_steps_(static_cast<double>(most_steps)),
        should_stop_(should_stop),
        gap_(part.gap()),
        bit_of_(part.row_count(), none),
        bit_count_(static_cast<int>(members.size())),
        levels_(members.size() + 1) {}

  std::optional<Group> run() {
    list_candidates();
    if (candidates_.size() * words_ > most_words) return std::nullopt;
    set_bits();
    note_the_rest();
    if (!descend(0, 0, 1)) return std::nullopt;
    return merged();
  }

  [[nodiscard]] std::int64_t steps() const { return steps_; }

 private:
  /// A node of the tree, which has one option more than its parent.
  struct Level {
    std::vector<int> open{};      ///< The candidates that still fit, by rising excess.
    std::vector<int> branches{};  ///< Those with the bit that it branches on, taken out of `open`.
    Bits covered{};
    Time finish = 0;
  };

  [[nodiscard]] const Word* bits_of(int candidate) const { return &bits_[candidate * words_]; }
  [[nodiscard]] double makespan_cost(Time finish) const {
    return static_cast<double>(part_.makespan_weight * finish);
  }

  void list_candidates() {
    for (int member = 0; member < std::ssize(members_); ++member) {
      const Group& group = part_.groups[members_[member]];
      const double least = group.least_priced_cost();
      for (const Option& option : group.options) {
        candidates_.push_back({option.priced_cost - least, member, &option});
        for (const int row : option.rows) {
          if (bit_of_[row] == none) bit_of_[row] = bit_count_++;
        }
      }
      current_.options.push_back(&group.choice());
    }
    std::ranges::stable_sort(candidates_, {}, &Candidate::excess);
    words_ = (bit_count_ + word_bits - 1) / word_bits;
  }

  void set_bits() {
    bits_.resize(candidates_.size() * words_);
    for (int index = 0; index < std::ssize(candidates_); ++index) {
      set(&bits_[index * words_], candidates_[index].member);
      for (const int row : candidates_[index].option->rows) {
        set(&bits_[index * words_], bit_of_[row]);
      }
      levels_[0].open.push_back(index);
    }
    levels_[0].covered.resize(words_);
    fitting_.resize(candidates_.size());
  }

  /// Finds what the other groups ask of the members, and what the best solution gives them.
  void note_the_rest() {
    shared_.resize(words_);
    for (int index = 0; index < std::ssize(part_.groups); ++index) {
      if (std::ranges::binary_search(members_, index)) continue;
      const Group& group = part_.groups[index];
      finish_of_rest_ = std::max(finish_of_rest_, group.choice().finish);
      for (const Option& option : group.options) {
        for (const int row : option.rows) {
          if (bit_of_[row] != none) set(shared_.data(), bit_of_[row]);
        }
        steps_ += std::ssize(option.rows);
      }
    }
    needed_.resize(words_);
    for (int member = 0; member < std::ssize(members_); ++member) set(needed_.data(), member);
    for (int row = 0; row < part_.row_count(); ++row) {
      const int bit = bit_of_[row];
      if (bit != none && part_.is_required[row] && !has(shared_.data(), bit)) {
        set(needed_.data(), bit);
      }
    }
    Bits covered(words_);
    for (const Option* option : current_.options) {
      for (const int row : option->rows) set(covered.data(), bit_of_[row]);
    }
    add_up(current_);
    best_ = current_;
    pattern_of_best_ = pattern(covered);
    keep(pattern_of_best_);
  }

  static void add_up(Combination& combination) {
    combination.cost = combination.finish = 0;
    for (const Option* option : combination.options) {
      combination.cost += option->cost;
      combination.finish = std::max(combination.finish, option->finish);
    }
  }

  /// All that the other groups see of the rows.
  [[nodiscard]] Bits pattern(Bits covered) const {
    for (std::size_t word = 0; word < words_; ++word) covered[word] &= shared_[word];
    return covered;
  }

  void keep(const Bits& shared_rows) {
    const auto [entry, is_new] = cheapest_.try_emplace({shared_rows, current_.finish}, current_);
    if (!is_new && current_.cost < entry->second.cost) entry->second = current_;
  }

  /// A combination that takes the same shared rows as the best solution can take its place.
  void record(const Bits& covered) {
    steps_ += steps_per_combination;
    add_up(current_);
    const Bits shared_rows = pattern(covered);
    keep(shared_rows);
    if (shared_rows != pattern_of_best_) return;
    const auto total = [&](const Combination& each) {
      return each.cost + part_.makespan_weight * std::max(each.finish, finish_of_rest_);
    };
    if (total(current_) >= total(best_)) return;
    gap_ -= static_cast<double>(total(best_) - total(current_));
    best_ = current_;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      Group& group = part_.groups[members_[member]];
      group.chosen = static_cast<int>(best_.options[member] - group.options.data());
    }
  }

  /// Gives the child the open candidates that fit `taken` and have at most this excess. False if
  /// they cannot cover what is needed.
  bool narrow(const Level& level, int taken, double most_excess, Level& child) {
    const Word* own = bits_of(taken);
    const std::size_t words = words_;
    const auto end = std::ranges::partition_point(
        level.open, [&](int other) { return candidates_[other].excess <= most_excess; });
    // Whether two options fit cannot be predicted, so this loop has no branch on it.
    std::size_t kept = 0;
    for (auto other = level.open.begin(); other != end; ++other) {
      const Word* bits = &bits_[*other * words];
      Word common = own[0] & bits[0];
      for (std::size_t word = 1; word < words; ++word) common |= own[word] & bits[word];
      fitting_[kept] = *other;
      kept += common == 0 ? 1 : 0;
    }
    constexpr std::int64_t words_per_step = 8;
    steps_ += (1 + (end - level.open.begin())) * (1 + std::ssize(needed_) / words_per_step);

    const std::span<const int> fitting(fitting_.data(), kept);
    child.covered.resize(words);
    for (std::size_t word = 0; word < words; ++word) {
      Word reachable = child.covered[word] = level.covered[word] | own[word];
      for (const int other : fitting) reachable |= bits_[other * words + word];
      if ((needed_[word] & ~reachable) != 0) return false;
    }
    child.open.assign(fitting.begin(), fitting.end());
    return true;
  }

  /// The needed bit that the fewest open candidates have.
  int scarcest_bit(const Level& level) {
    counts_.assign(bit_count_, 0);
    std::int64_t counted = bit_count_;
    for (const int index : level.open) {
      for (std::size_t word = 0; word < words_; ++word) {
        for (Word bits = bits_of(index)[word] & needed_[word]; bits != 0; bits &= bits - 1) {
          ++counts_[word * word_bits + std::countr_zero(bits)];
          ++counted;
        }
      }
    }
    constexpr std::int64_t counts_per_step = 2;
    steps_ += counted / counts_per_step;
    int scarcest = none;
    for (int bit = 0; bit < bit_count_; ++bit) {
      if (!has(needed_.data(), bit) || has(level.covered.data(), bit)) continue;
      if (scarcest == none || counts_[bit] < counts_[scarcest]) scarcest = bit;
    }
    assert(scarcest != none);  // Some member has no option yet.
    return scarcest;
  }

  /// What the members without an option add to the excess at least.
  double least_excess_to_come(const Level& level, std::size_t members_left) {
    seen_ = level.covered;
    double sum = 0;
    for (auto index = level.open.begin(); index != level.open.end() && members_left > 0; ++index) {
      const Candidate& candidate = candidates_[*index];
      if (has(seen_.data(), candidate.member)) continue;
      set(seen_.data(), candidate.member);
      sum += candidate.excess;
      --members_left;
    }
    return sum;
  }

  bool may_go_on() {
    if (steps_ >= next_stop_check_) {
      next_stop_check_ = steps_ + steps_between_stop_checks;
      if (should_stop_ && should_stop_()) return false;
    }
    const double head_start = std::min(head_start_share * most_steps_, longest_head_start);
    return cheapest_.size() <= most_combinations &&
           static_cast<double>(steps_) <=
               std::min(head_start + share_done_ * most_steps_, most_steps_);
  }

  /// Lists the combinations below a node that stands for `share` of the tree. False if it gave up.
  bool descend(std::size_t depth, double excess, double share) {
    Level& level = levels_[depth];
    level.branches.clear();
    if (depth == members_.size()) {
      record(level.covered);
    } else if (excess + least_excess_to_come(level, members_.size() - depth) +
                   makespan_cost(level.finish) <=
               gap_) {
      const int bit = scarcest_bit(level);
      std::erase_if(level.open, [&](int index) {
        const bool has_bit = has(bits_of(index), bit);
        if (has_bit) level.branches.push_back(index);
        return has_bit;
      });
    }
    if (level.branches.empty()) share_done_ += share;
    for (const int index : level.branches) {
      if (!may_go_on()) return false;
      const Candidate& taken = candidates_[index];
      const double branch_share = share / static_cast<double>(level.branches.size());
      Level& child = levels_[depth + 1];
      child.finish = std::max(level.finish, taken.option->finish);
      const double room = gap_ - excess - taken.excess - makespan_cost(child.finish);
      if (room < 0 || !narrow(level, index, room, child)) {
        share_done_ += branch_share;
        continue;
      }
      current_.options[taken.member] = taken.option;
      if (!descend(depth + 1, excess + taken.excess, branch_share)) return false;
    }
    return true;
  }

  [[nodiscard]] Group merged() const {
    Group group;
    for (const auto& [key, combination] : cheapest_) {
      if (key == std::pair(pattern_of_best_, best_.finish)) {
        group.chosen = static_cast<int>(group.options.size());
      }
      Option& sum = group.options.emplace_back(Option{combination.cost, combination.finish});
      for (const Option* option : combination.options) {
        sum.priced_cost += option->priced_cost;
        sum.columns.insert(sum.columns.end(), option->columns.begin(), option->columns.end());
        for (const int row : option->rows) {
          if (has(shared_.data(), bit_of_[row])) sum.rows.push_back(row);
        }
      }
    }
    return group;
  }

  Subpartition& part_;
  std::span<const int> members_;
  double most_steps_;
  const StopCheck& should_stop_;
  double gap_;

  std::vector<Candidate> candidates_;
  std::vector<int> bit_of_;  ///< By row.
  int bit_count_;
  std::size_t words_ = 0;
  Bits bits_;  ///< Those of each candidate in turn.
  Bits shared_;
  Bits needed_;
  Time finish_of_rest_ = 0;

  std::vector<Level> levels_;
  Combination current_;
  Combination best_;
  Bits pattern_of_best_;
  std::map<std::pair<Bits, Time>, Combination> cheapest_;
  std::int64_t steps_ = 0;
  std::int64_t next_stop_check_ = 0;
  double share_done_ = 0;

  // Scratch.
  std::vector<int> fitting_;
  std::vector<int> counts_;
  Bits seen_;
};

}  // namespace

std::optional<Group> merged_group(Subpartition& part, std::span<const int> members,
                                  std::int64_t& steps, const StopCheck& should_stop) {
  assert(std::ranges::is_sorted(members));
  Enumeration enumeration(part, members, steps, should_stop);
  std::optional<Group> merged = enumeration.run();
  steps -= enumeration.steps();
  return merged;
}

}  // namespace hopt::partition
