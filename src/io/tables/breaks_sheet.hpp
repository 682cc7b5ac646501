// breaks.csv, or shifts.csv, which has the same form. A row holds for every line, for the lines
// that it names, or for those that choose its calendar in lines.csv.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "io/tables/break_times.hpp"
#include "io/tables/lines_sheet.hpp"

namespace hopt {

class BreaksSheet {
 public:
  enum class Kind : std::uint8_t { breaks, shifts };

  /// Adds its numbers and dates to `quantities`, and the calendars that it names to `calendars`.
  BreaksSheet(Kind kind, const TableText& text, LinesSheet& lines, NameIndex& calendars,
              Quantities& quantities, const WarningSink& warn);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const Sheet& sheet() const { return *sheet_; }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] bool names_line(int line) const { return by_line_.contains(line); }

  /// Once the origin is settled, and before the scales are.
  void place_in_time();
  /// Once the scales are settled. Tables that hopt has written are taken `as_written`.
  void read(bool as_written);
  /// Then: the rows for every line, for this calendar and for this line.
  [[nodiscard]] std::vector<Break> rows_for(std::optional<int> calendar,
                                            std::optional<int> line) const;

 private:
  /// One row. It has `times`, or else numbers `from` and `to` that count from time 0.
  struct Entry {
    const CsvRow* row = nullptr;
    std::optional<BreakTimes> times{};
    QuantityColumn* from = nullptr;
    QuantityColumn* to = nullptr;
    QuantityColumn* length = nullptr;
    QuantityColumn* every = nullptr;
    std::vector<Break> in_seconds{};
    std::vector<Break> in_ticks{};
  };
  using Layer = std::vector<std::size_t>;  ///< Indices into entries_.

  std::vector<Layer*> layers_of(const CsvRow& row, NameIndex& calendars);
  std::optional<Entry> entry_of(const CsvRow& row);
  QuantityColumn* add(const std::optional<SheetCell>& cell, Quantity quantity);
  std::vector<Break> in_ticks(const Entry& entry, bool as_written);

  Kind kind_;
  std::unique_ptr<Sheet> sheet_;
  LinesSheet& lines_;
  Quantities& quantities_;
  Sheet::Column line_, calendar_, days_, date_, from_, to_day_, to_, length_, every_, reason_;
  std::vector<Entry> entries_;
  Layer common_;
  std::map<int, Layer> by_calendar_;
  std::map<int, Layer> by_line_;
};

}  // namespace hopt
