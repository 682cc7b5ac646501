#pragma once

#include <span>
#include <vector>

#include "search/draft.hpp"

namespace hopt {

/// Lines that only grow at their ends, so that a job takes constant time for each of its lines.
class ListSchedule {
 public:
  /// With empty lines.
  explicit ListSchedule(const Problem& problem);
  /// Goes on from where each line stands.
  ListSchedule(const Problem& problem, std::vector<LineEnd> ends);

  [[nodiscard]] const LineEnd& end(int line) const { return ends_[line]; }
  /// Those appended to it.
  [[nodiscard]] const std::vector<int>& jobs(int line) const { return lines_[line]; }

  /// Appends the job where it costs least, and among equals where it ends early and wastes little
  /// time. It is put off if it fits nowhere, or is late at a price that waiting does not raise.
  void add(int job);
  /// Gives the jobs that were put off another chance.
  void finish();

  /// Of a schedule that began with empty lines.
  [[nodiscard]] Draft draft() const;

 private:
  bool append(int job, bool may_be_late);

  const Problem* problem_;
  std::vector<LineEnd> ends_;
  std::vector<std::vector<int>> lines_;
  std::vector<int> put_off_;
};

/// Adds the jobs in this order to empty lines.
Draft list_draft(const Problem& problem, std::span<const int> jobs);

}  // namespace hopt
