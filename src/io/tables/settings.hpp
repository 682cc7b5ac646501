#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/tables/sheet.hpp"
#include "io/tables/tables.hpp"

namespace hopt {

/// settings.csv: what belongs to no job or line.
struct TableSettings {
  struct Weight {
    SheetCell cell;
    WrittenUnit unit;  ///< As in "setup_weight (per hour)".
  };

  ReadOptions options{};  ///< The caller's, with the file's in their gaps.
  std::string name{};
  bool states_format = false;  ///< As the tables that hopt writes do.
  std::optional<Weight> setup_weight{};
  std::optional<Weight> makespan_weight{};
  bool setups_wait_for_release = false;
  Units scales{};
  std::unique_ptr<Sheet> sheet{};  ///< Holds the cells.
};

TableSettings read_settings(const std::optional<TableText>& table, const ReadOptions& options);

}  // namespace hopt
