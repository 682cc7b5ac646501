// The plant's lines: those of lines.csv or, without it, those that the jobs table names.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "io/tables/families.hpp"
#include "io/tables/quantities.hpp"

namespace hopt {

/// The parts of "L1/L2" or "L1 or L2". These could as well be within a name, and spaces even more.
std::vector<std::string_view> joined_names(std::string_view text, bool at_spaces);

class LinesSheet {
 public:
  /// For each line, the cell in which it names a table or a calendar.
  using Choices = std::vector<std::optional<SheetCell>>;

  /// In tables that hopt has written, `names_are_exact`.
  LinesSheet(const std::optional<TableText>& table, bool names_are_exact, const WarningSink& warn);

  [[nodiscard]] bool are_listed() const { return sheet_ != nullptr; }
  [[nodiscard]] int count() const { return static_cast<int>(ids_.names().size()); }
  /// Null unless they are listed.
  Sheet* sheet() { return sheet_.get(); }
  NameIndex& ids() { return ids_; }

  /// Adds the lines that these cells name, unless some are known already.
  void add_unlisted(const std::vector<SheetCell>& cells);
  /// These blame `cell` for a line that does not exist.
  int find(std::string_view id, const SheetCell& cell);
  int find_or_add(std::string_view id, const SheetCell& cell);
  /// The ids in a cell: its whole text if that is a line's, or else the parts of "L1, L2". Empty
  /// for "any" or "all".
  std::vector<std::string_view> ids_in(std::string_view text);
  /// The lines of those ids, in ascending order.
  std::vector<int> named_in(const std::optional<SheetCell>& cell);
  /// A calendar or a setup table by its name, in any letter case unless lines choose both
  /// spellings.
  std::optional<int> find_chosen(NameIndex& names, std::string_view name) const;

  /// Claims the remaining columns.
  void add_quantities(Quantities& quantities);
  [[nodiscard]] Choices setup_tables() const { return cells_of(setup_table_); }
  [[nodiscard]] Choices calendars() const { return cells_of(calendar_); }
  [[nodiscard]] bool all_say_when_available() const;

  /// With their ids, available times, initial families and fixed costs, once the quantities are
  /// settled.
  std::vector<Line> read(Quantities& quantities, Families& families) const;

 private:
  [[nodiscard]] Choices cells_of(Sheet::Column column) const;

  std::unique_ptr<Sheet> sheet_;
  NameIndex ids_;
  bool names_are_exact_;
  Sheet::Column initial_family_;
  Sheet::Column setup_table_;
  Sheet::Column calendar_;
  QuantityColumn* available_ = nullptr;
  QuantityColumn* fixed_cost_ = nullptr;
};

}  // namespace hopt
