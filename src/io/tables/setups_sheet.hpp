// setups.csv, as a list or a matrix. Its rows form layers: those for every line, those of a named
// table and those of one line. A line's table is the layers that apply to it, the later on top.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "io/names.hpp"
#include "io/tables/quantities.hpp"
#include "io/tables/tables.hpp"

namespace hopt {

class SetupsSheet {
 public:
  /// Adds the families to `families` and the times to `quantities`.
  SetupsSheet(const TableText& text, NameIndex& lines, NameIndex& families, Quantities& quantities,
              const WarningSink& warn);

  [[nodiscard]] bool empty() const { return sheet_->rows().empty(); }

  /// Once the quantities are resolved: makes the instance's tables and gives them to its lines.
  /// `chosen` holds each line's "setups" cell.
  void apply(Instance& instance, const std::vector<std::optional<SheetCell>>& chosen);

 private:
  struct Changeover {
    SheetCell cell;
    int from = 0;
    int to = 0;
    std::optional<Time> time{};
  };
  using Layer = std::deque<Changeover>;

  void read_list();
  void read_matrix(std::size_t label_column);
  int family_of(const SheetCell& cell);
  Layer& layer_of(const CsvRow& row);
  void add(Layer& layer, const SheetCell& cell, int from, int to, std::string_view unit);

  std::optional<int> named_table(const SheetCell& choice);
  [[nodiscard]] SetupTable stacked(std::string name, const std::vector<const Layer*>& layers,
                                   const Instance& instance);

  std::unique_ptr<Sheet> sheet_;
  NameIndex& lines_;
  NameIndex& families_;
  Quantities& quantities_;
  const WarningSink& warn_;
  Sheet::Column line_column_;
  Sheet::Column table_column_;
  NameIndex tables_;
  Layer common_;
  std::map<int, Layer> by_table_;
  std::map<int, Layer> by_line_;
  std::optional<SheetCell>
      common_name_;  ///< What lines.csv calls the only table, if it has no name.
  bool warned_of_gaps_ = false;
};

}  // namespace hopt
