// One line of a time-indexed Lagrangian relaxation (as in Tanaka and Araki 2013): a path may make
// any job any number of times, though not twice running, and earns the job's price each time. A
// dynamic program finds the least cost less prices from each job and time on.
// Its values guide a search but bound nothing: they are interpolated between cells of time, and
// only a shortlist of jobs may follow each.
#pragma once

#include <span>
#include <vector>

#include "search/beam/cell_grid.hpp"
#include "search/meter.hpp"
#include "search/problem.hpp"
#include "support/random.hpp"

namespace hopt {

class CostToGo {
 public:
  /// Serves all lines of this one's kind. Calendars are not seen.
  CostToGo(const Problem& problem, int line, const CellGrid& grid);

  /// In a solve, where so many jobs could run then.
  static double work_of_a_block(double jobs);

  /// `prices` is by job. Each solve draws up some of the shortlists anew.
  /// The values are unfinished if the meter runs out.
  void solve(std::span<const float> prices, Meter& meter);

  [[nodiscard]] int line() const { return line_; }
  /// The value of going on once the job has ended then. At most 0, since a path may stop.
  [[nodiscard]] float after(int job, Time end) const {
    return interpolate(&after_[row(job)], grid_.position_of(end));
  }
  /// The value of making the job if it is set up by that cell; 0 unless it is at hand.
  [[nodiscard]] float ready(int job, int cell) const { return ready_[row(job) + cell]; }
  [[nodiscard]] bool is_at_hand(int job, int cell) const {
    return cell >= windows_[job].first_setup && cell <= windows_[job].last_start;
  }

  /// Follows a nearly best path from the line's start, misled by noise of this size, and counts its
  /// jobs. Returns its work.
  int walk(int line, std::span<const float> prices, float noise, std::vector<int>& visits,
           Random& random) const;

 private:
  /// In cells.
  struct Window {
    int first_setup = 0;
    int first_end = 0;
    int last_start = -1;
    int last_end = -1;
  };

  static float interpolate(const float* values, float position) {
    const auto cell = static_cast<int>(position);
    return values[cell] + (position - static_cast<float>(cell)) * (values[cell + 1] - values[cell]);
  }
  [[nodiscard]] int row(int job) const { return job * stride_; }
  [[nodiscard]] std::size_t list_of(int job, int block) const {
    return static_cast<std::size_t>(block / block_cells) * windows_.size() + job;
  }
  [[nodiscard]] std::span<const Successor> shortlist(int job, int block) const;
  [[nodiscard]] bool can_end_in(int job, int block) const {
    return block <= windows_[job].last_end && block + block_cells > windows_[job].first_end;
  }
  void update_ready(int job, int block, float price);
  void update_after(int job, int block);
  void review(int job, int block, std::span<const int> candidates);

  const Problem* problem_;
  int line_;
  CellGrid grid_;
  int longest_setup_;  ///< In cells. No path has one as long.
  int stride_;
  std::vector<Window> windows_;  ///< By job.
  int solves_ = 0;
  // By job and cell:
  std::vector<float> lateness_;  ///< Its cost if it is set up by then.
  std::vector<float> ready_;
  std::vector<float> after_;
  // By block and job:
  std::vector<Successor> shortlists_;
  std::vector<int> list_sizes_;
};

}  // namespace hopt
