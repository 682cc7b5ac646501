// setups.csv, as a list or a matrix. Its rows form layers: those for every line, those of a named
// table and those of one line. A line's table is the layers that apply to it, the later on top.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "io/tables/jobs_sheet.hpp"
#include "io/tables/setup_matrix.hpp"

namespace hopt {

class SetupsSheet {
 public:
  /// Adds the families to `families` and the times to `quantities`. Tables that hopt has written
  /// are taken `as_written`.
  SetupsSheet(const TableText& text, LinesSheet& lines, JobsSheet& jobs, NameIndex& families,
              Quantities& quantities, bool as_written, const WarningSink& warn);

  [[nodiscard]] bool empty() const { return sheet_->rows().empty(); }

  /// Once the quantities are settled: makes the instance's tables and gives them to its lines.
  void apply(Instance& instance);

 private:
  /// A row of the sheet. In a matrix it has no `to`, as each column has its own.
  struct Changeovers {
    const CsvRow* row = nullptr;
    int from = 0;
    std::optional<int> to{};
  };
  struct TimeColumn {
    QuantityColumn* times = nullptr;  ///< Null in a matrix of yes and no.
    int to = 0;
    std::size_t index = 0;
  };
  using Layer = std::vector<Changeovers>;

  bool jobs_spell(std::string_view name) { return jobs_.family_spellings().find(name).has_value(); }
  bool skips_as_sum(const SheetCell& label);
  void drop_sums(const std::vector<std::size_t>& label_columns);
  void read_list();
  void keep_apart_by_case(Sheet::Column from_column, Sheet::Column to_column);
  void read_matrix(const MatrixCorner& corner);
  int family_of(const SheetCell& cell);
  int add_family(const SheetCell& cell);
  Layer& layer_of(const CsvRow& row);

  std::optional<int> named_table(const SheetCell& choice);
  void settle_first_setups(Instance& instance, const std::vector<bool>& made) const;
  std::optional<Time> time_in(const SheetCell& cell, QuantityColumn* times, bool within_family);
  void lay(const Layer& layer, SetupTable& table, std::vector<bool>& given);
  SetupTable stacked(std::string name, const std::vector<const Layer*>& layers,
                     const std::vector<bool>& made);
  SetupCostTable stacked_costs(std::string name, const std::vector<const Layer*>& layers);

  std::unique_ptr<Sheet> sheet_;
  LinesSheet& lines_;
  JobsSheet& jobs_;
  NameIndex& families_;
  Quantities& quantities_;
  bool as_written_;
  Sheet::Column line_column_;
  Sheet::Column table_column_;
  std::vector<TimeColumn> time_columns_;
  QuantityColumn* costs_ = nullptr;
  /// By family: the labels of rows that could hold the setups before a line's first job.
  std::map<int, SheetCell> possible_starts_;
  std::set<int> changed_to_;
  NameIndex tables_;
  Layer common_;
  std::map<int, Layer> by_table_;
  std::map<int, Layer> by_line_;
  /// What lines.csv calls the only table, if it has no name.
  std::optional<SheetCell> common_name_;
  bool warned_of_gaps_ = false;
  bool warned_of_case_ = false;
  bool warned_of_no_ = false;
  bool warned_of_sums_ = false;
};

}  // namespace hopt
