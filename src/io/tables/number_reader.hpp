#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "hopt/io.hpp"
#include "io/tables/quantity_column.hpp"

namespace hopt {

/// Reads cells as exact numbers. A number such as 1,250 takes its decimal mark from the options or
/// from other numbers: those of its column, of its kind (times or costs), or of its file. So all
/// are surveyed before any is read.
class NumberReader {
 public:
  /// Long decimals are taken for fractions with the denominators of `scales`, where they fit.
  NumberReader(const ReadOptions& options, const Units& scales);

  void survey(QuantityColumn& column, const NumberReadings& number);
  Ratio read(const SheetCell& cell, QuantityColumn& column, const NumberReadings& number);
  /// The first number that had more than six decimal places to lose.
  [[nodiscard]] const std::optional<SheetCell>& first_rounded() const { return first_rounded_; }

 private:
  struct SheetMarks {
    MarksSeen times{};
    MarksSeen costs{};
    bool warned = false;
  };

  Decimal decimal(const SheetCell& cell, QuantityColumn& column, const NumberReadings& number);
  char doubtful_mark(const SheetCell& cell, const QuantityColumn& column,
                     const NumberReadings& number);
  Ratio shortened(const SheetCell& cell, Decimal number);

  const ReadOptions& options_;
  std::vector<std::int64_t> denominators_;
  std::map<const Sheet*, SheetMarks> marks_;
  std::optional<SheetCell> first_rounded_;
};

}  // namespace hopt
