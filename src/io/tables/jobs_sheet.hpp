// jobs.csv: a row for each job, or for each job and line.
#pragma once

#include <array>
#include <bitset>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "io/tables/assignments.hpp"
#include "io/tables/duration_columns.hpp"
#include "io/tables/rates.hpp"

namespace hopt {

class JobsSheet {
 public:
  /// Completes `lines`: if no table names any, there are options.lines of them, or one.
  JobsSheet(const TableTexts& texts, LinesSheet& lines, Families& families, Quantities& quantities,
            const ReadOptions& options);

  [[nodiscard]] std::size_t row_count() const { return sheet_->rows().size(); }
  [[nodiscard]] std::size_t count() const { return assignments_.job_count(); }
  [[nodiscard]] int row_number(std::size_t job) const { return assignments_.first_row(job).number; }
  /// The jobs' families, or their ids if they have none, in every spelling.
  NameIndex& family_spellings();

  /// Claims the remaining columns, once the families of setups.csv are known.
  void add_quantities();
  /// Once their meaning is settled. Empty unless the durations follow from rates.
  Quantities::Quotients quotients();
  /// Once the quantities are settled.
  std::vector<Job> read();

 private:
  enum Field { family, release, due, deadline, late, weight, reject, early, pausable, field_count };

  std::vector<std::pair<int, Ratio>> quotients_of(const CsvRow& row);
  Sheet::Column claim_family();
  void claim_line_costs();
  void read_fields(const CsvRow& row, std::size_t index, Job& job);
  void read_line_costs(const CsvRow& row, Job& job);
  void read_durations(const CsvRow& row);
  void add_durations(const CsvRow& row, std::size_t index, Job& job);
  void warn_of_slips(const std::vector<Job>& jobs) const;

  LinesSheet& lines_;
  Families& families_;
  Quantities& quantities_;
  std::unique_ptr<Sheet> sheet_;
  std::size_t id_;
  std::vector<DurationColumn> durations_;
  std::optional<Rates> rates_;
  Assignments assignments_;
  NameIndex family_spellings_;  ///< Empty until it is needed.

  Sheet::Column family_;
  Sheet::Column pausable_;
  std::array<QuantityColumn*, field_count> amounts_{};
  std::map<int, QuantityColumn*> line_costs_;  ///< By line.

  std::vector<LineDuration> row_durations_;
  std::vector<std::bitset<field_count>> stated_;  ///< By job: what its rows so far have given.
  std::vector<bool> timed_;                       ///< By job and line, if jobs have several rows.
  std::optional<SheetCell> first_zero_;
  std::size_t zeros_ = 0;
  bool has_positive_ = false;
};

}  // namespace hopt
