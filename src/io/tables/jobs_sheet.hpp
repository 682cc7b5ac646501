// jobs.csv: a row for each job, or for each job and line.
#pragma once

#include <array>
#include <bitset>
#include <memory>
#include <optional>
#include <unordered_set>
#include <vector>

#include "io/tables/assignments.hpp"
#include "io/tables/duration_columns.hpp"
#include "io/tables/families.hpp"
#include "io/tables/rates.hpp"

namespace hopt {

class JobsSheet {
 public:
  /// Completes `lines`: if no table names any, there are options.lines of them, or one.
  JobsSheet(const TableTexts& texts, LinesSheet& lines, Quantities& quantities,
            const ReadOptions& options);

  [[nodiscard]] std::size_t row_count() const { return sheet_->rows().size(); }
  [[nodiscard]] std::size_t count() const { return assignments_.job_count(); }
  [[nodiscard]] int row_number(std::size_t job) const { return assignments_.first_row(job).number; }
  /// Whether some job's family, or id if they have none, is written exactly so.
  bool spells_family(std::string_view name);

  /// Claims the remaining columns, once the families of setups.csv are known.
  void add_quantities(Quantities& quantities, Families& families);
  /// Once their meaning is settled. Empty unless the durations follow from rates.
  Quantities::Quotients quotients(Quantities& quantities);
  /// Once the quantities are settled.
  std::vector<Job> read(Quantities& quantities, Families& families);

 private:
  enum Field { family, release, due, deadline, late, weight, reject, pausable, field_count };

  struct Durations {
    std::optional<int> line{};
    QuantityColumn* times = nullptr;
  };

  std::optional<Rates> open_rates(const TableTexts& texts, Quantities& quantities);
  std::vector<std::pair<int, Ratio>> quotients_of(const CsvRow& row, Quantities& quantities);
  Sheet::Column claim_family(Families& families);
  void read_fields(const CsvRow& row, std::size_t index, Job& job, Quantities& quantities,
                   Families& families);
  void read_durations(const CsvRow& row, Quantities& quantities);
  void add_durations(const CsvRow& row, std::size_t index, Job& job);
  void warn_of_slips(const std::vector<Job>& jobs, const Families& families) const;

  const WarningSink& warn_;
  LinesSheet& lines_;
  std::unique_ptr<Sheet> sheet_;
  std::size_t id_;
  std::vector<DurationColumn> duration_columns_;
  std::optional<Rates> rates_;
  Assignments assignments_;
  std::optional<std::unordered_set<std::string_view>> family_spellings_;

  Sheet::Column family_;
  Sheet::Column pausable_;
  std::array<QuantityColumn*, field_count> amounts_{};
  std::vector<Durations> durations_;

  std::vector<LineDuration> row_durations_;
  std::vector<std::bitset<field_count>> stated_;  ///< By job: what its rows so far have given.
  std::vector<bool> timed_;                       ///< By job and line, if jobs have several rows.
  std::optional<SheetCell> first_zero_;
  std::size_t zeros_ = 0;
  bool has_positive_ = false;
};

}  // namespace hopt
