// breaks.csv. A row holds for every line, for the lines that it names, or for those that choose its
// calendar in lines.csv. A line's calendar is all the rows that hold for it.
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
  /// Adds its numbers and dates to `quantities`.
  BreaksSheet(const TableText& text, LinesSheet& lines, Quantities& quantities,
              const WarningSink& warn);

  [[nodiscard]] const std::string& source() const { return sheet_->source(); }
  [[nodiscard]] bool empty() const { return sheet_->rows().empty(); }

  /// Once the origin is settled, and before the scales are.
  void place_in_time();
  /// Once the scales are settled: makes the instance's calendars and gives them to its lines.
  void apply(Instance& instance);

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
  };
  using Layer = std::vector<std::size_t>;  ///< Indices into entries_.

  std::vector<Layer*> layers_of(const CsvRow& row);
  std::optional<Entry> entry_of(const CsvRow& row);
  QuantityColumn* add(const std::optional<SheetCell>& cell, Quantity quantity);
  std::vector<Break> in_ticks(const Entry& entry);
  void warn_of_unchosen_calendars(const LinesSheet::Choices& chosen);

  std::unique_ptr<Sheet> sheet_;
  LinesSheet& lines_;
  Quantities& quantities_;
  const WarningSink& warn_;
  Sheet::Column line_, calendar_, days_, date_, from_, to_day_, to_, length_, every_;
  std::vector<Entry> entries_;
  NameIndex calendars_;
  Layer common_;
  std::map<int, Layer> by_calendar_;
  std::map<int, Layer> by_line_;
};

}  // namespace hopt
