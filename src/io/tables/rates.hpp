// How fast the lines work off the jobs' quantities: by rates.csv, or else by the rate in lines.csv.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "io/tables/lines_sheet.hpp"

namespace hopt {

class Rates {
 public:
  /// Where no table lists the lines, adds those that `table` names.
  Rates(const std::optional<TableText>& table, const SheetCell& quantity_heading, LinesSheet& lines,
        Quantities& quantities, const WarningSink& warn);

  /// Claims the jobs' column that rates.csv goes by: one of the same name, or else `family`.
  void match_families(Sheet& jobs, Sheet::Column family);
  /// Once the quantities' meaning is settled.
  void read(Quantities& quantities);
  /// By line; 0 where it cannot make the job.
  std::vector<Ratio> of(const CsvRow& job);

 private:
  static constexpr int every_line = -1;

  LinesSheet& lines_;
  std::unique_ptr<Sheet> sheet_;
  std::size_t family_column_ = 0;
  std::size_t jobs_column_ = 0;
  NameIndex families_;
  QuantityColumn* family_rates_ = nullptr;
  QuantityColumn* line_rates_ = nullptr;
  Sheet::Column line_column_;
  std::vector<Ratio> by_line_;
  std::map<int, std::map<int, Ratio>> by_family_and_line_;
};

}  // namespace hopt
