#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/tables/sheet.hpp"
#include "io/tables/tables.hpp"

namespace hopt {

/// settings.csv: what belongs to no job or line.
struct TableSettings {
  ReadOptions options{};  ///< The caller's, with the file's in their gaps.
  std::string name{};
  std::optional<SheetCell> setup_weight{};
  Units scales{};
  std::unique_ptr<Sheet> sheet{};  ///< Holds the cell.
};

TableSettings read_settings(const std::optional<TableText>& table, const ReadOptions& options);

}  // namespace hopt
