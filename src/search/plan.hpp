#pragma once

#include <span>
#include <vector>

#include "search/draft.hpp"
#include "search/inserter.hpp"
#include "search/line_state.hpp"
#include "search/makespan.hpp"

namespace hopt {

/// Of a schedule given by its lines; the worst if it breaks a rule.
Score score_of(const Problem& problem, const std::vector<std::vector<int>>& lines);

/// The schedule that a search works on. Every job is on one line or left out, at its omission cost.
/// Its cost is the objective: that of the lines, of the jobs left out, and of the makespan.
class Plan {
 public:
  static constexpr int left_out = -1;

  /// With every job left out.
  explicit Plan(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] Score score() const { return score_; }
  [[nodiscard]] Cost cost() const { return score_.cost; }
  [[nodiscard]] std::span<const LineState> lines() const { return lines_; }
  [[nodiscard]] const LineState& line(int line) const { return lines_[line]; }
  [[nodiscard]] int line_of(int job) const { return line_of_[job]; }
  [[nodiscard]] bool is_placed(int job) const { return line_of_[job] != left_out; }
  [[nodiscard]] int left_out_count() const { return left_out_count_; }
  /// The latest end of any job. Kept only where it costs something, and otherwise 0.
  [[nodiscard]] Time makespan() const { return makespan_.time(); }
  /// What it adds to the cost if one or two lines come to finish at these times.
  [[nodiscard]] Cost makespan_delta(const Finish& first, const Finish& second = {}) const {
    return problem_->makespan_weight() * (makespan_.with(first, second) - makespan());
  }

  /// The job must be left out, and the insertion feasible.
  void insert(int job, const Insertion& where);
  /// Leaves out the jobs at [begin, end), and any that would then break a rule. Returns them all,
  /// valid until the next change.
  std::span<const int> erase(int line, int begin, int end);
  void erase(int line, int position) { erase(line, position, position + 1); }
  /// Gives the line these jobs, which are its own or left out. Those that would break a rule in
  /// this order are left out.
  void assign(int line, std::span<const int> jobs);
  /// Does the same for two lines that trade jobs.
  void assign(int first, std::span<const int> first_jobs, int second,
              std::span<const int> second_jobs);
  void clear();

  /// Begins a trial of changes, which commit() keeps and roll_back() undoes.
  void begin_trial();
  void commit();
  void roll_back();
  [[nodiscard]] bool is_changed(int line) const { return is_changed_[line] != 0; }
  [[nodiscard]] std::span<const int> changed_lines() const { return changed_lines_; }

  void load(const Draft& draft);
  /// Reuses the draft's memory.
  void store(Draft& draft) const;
  [[nodiscard]] Draft draft() const;

 private:
  void place(int job, int line);
  void leave_out(int job);
  void update_makespan();
  void save(int line);
  void vacate(int line);
  void fill(int line, std::span<const int> jobs);

  const Problem* problem_;
  std::vector<LineState> lines_;
  std::vector<int> line_of_;
  std::vector<int> dropped_;
  Score score_{0, 0};
  int left_out_count_ = 0;
  Makespan makespan_;

  // What a trial has changed, as it was before.
  bool in_trial_ = false;
  std::vector<char> is_changed_;
  std::vector<int> changed_lines_;
  std::vector<LineState> saved_lines_;
  Score saved_score_;
  Makespan saved_makespan_;
  int saved_left_out_count_ = 0;
};

}  // namespace hopt
