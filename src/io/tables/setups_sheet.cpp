#include "io/tables/setups_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/units.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

struct MatrixCorner {
  std::size_t row = 0;
  std::size_t column = 0;
};

bool names_layer(std::string_view heading) {
  const std::string key = parse_heading(heading).key;
  return key == "line" || key == "setups" || key == "table";
}

/// The header of a matrix is the first row to name a family that also labels a row below it.
MatrixCorner find_corner(const CsvFile& file, const std::string& source) {
  constexpr std::size_t top_rows = 50;
  for (std::size_t row = 0; row + 1 < file.rows.size() && row < top_rows; ++row) {
    const CsvRow& header = file.rows[row];
    const CsvRow& next = file.rows[row + 1];
    std::size_t column = 0;
    while (names_layer(header.cell(column)) ||
           (column < next.cells.size() && next.cell(column).empty())) {
      ++column;
    }
    NameIndex names;
    for (std::size_t to = column + 1; to < header.cells.size(); ++to) names.add(header.cell(to));
    for (std::size_t below = row + 1; below < file.rows.size() && below < row + top_rows; ++below) {
      const std::string_view label = file.rows[below].cell(column);
      if (!label.empty() && names.find_any_case(label)) return {row, column};
    }
  }
  throw InputError(source +
                   ": no header: expected the columns \"from\", \"to\" and \"time\", or a matrix "
                   "with the same families along its top and its left side");
}

/// Such as a column of remarks beside a matrix: it has text, but no time.
bool holds_only_text(const Sheet& sheet, std::size_t column) {
  bool has_text = false;
  for (const CsvRow& row : sheet.rows()) {
    const std::string_view text = row.cell(column);
    if (text.empty() || Quantities::is_placeholder(text)) continue;
    if (text.find_first_of("0123456789") < 2 || lowercased(text) == "forbidden") return false;
    has_text = true;
  }
  return has_text;
}

}  // namespace

SetupsSheet::SetupsSheet(const TableText& text, NameIndex& lines, NameIndex& families,
                         Quantities& quantities, const WarningSink& warn)
    : lines_(lines), families_(families), quantities_(quantities), warn_(warn) {
  CsvFile file = parse_csv(text.text, text.source);
  const auto list_header = Sheet::find_header(file, {{"from", "from_family"}, {"to", "to_family"}});
  const MatrixCorner corner =
      list_header ? MatrixCorner{*list_header} : find_corner(file, text.source);
  sheet_ = std::make_unique<Sheet>(std::move(file), corner.row, text.source);
  if (list_header) {
    read_list();
  } else {
    read_matrix(corner.column);
  }
  sheet_->warn_of_unknown_columns(warn);
}

void SetupsSheet::read_list() {
  line_column_ = sheet_->claim({"line"});
  table_column_ = sheet_->claim({"setups", "table"});
  const auto from_column = sheet_->claim({"from", "from_family"});
  const auto to_column = sheet_->claim({"to", "to_family"});
  const auto time_column = sheet_->claim({"time", "setup_time", "setup"});
  if (!time_column) sheet_->header_cell(0).fail("the header has no column \"time\"");
  for (const CsvRow& row : sheet_->rows()) {
    const int from = family_of(sheet_->required_cell(row, from_column));
    const int to = family_of(sheet_->required_cell(row, to_column));
    add(layer_of(row), sheet_->required_cell(row, time_column), from, to, {});
  }
}

void SetupsSheet::read_matrix(std::size_t label_column) {
  const Heading& corner = sheet_->headings()[label_column];
  if (corner.key.starts_with("to") && corner.key.find("from") != std::string::npos) {
    sheet_->header_cell(label_column)
        .fail("rows must be the families changed from, and columns those changed to");
  }
  const std::string unit = time_unit_named(corner.key).value_or(corner.unit);
  const std::size_t width = sheet_->headings().size();
  std::vector<std::optional<int>> family_at(width);
  for (std::size_t column = 0; column < width; ++column) {
    if (column > label_column && holds_only_text(*sheet_, column)) continue;
    sheet_->claim_column(column);
    const SheetCell heading = sheet_->header_cell(column);
    if (column > label_column) {
      family_at[column] = family_of(sheet_->required_cell(*heading.row, column));
    } else if (column < label_column && names_layer(heading.text())) {
      (sheet_->headings()[column].key == "line" ? line_column_ : table_column_) = column;
    }
  }
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell label = sheet_->required_cell(row, label_column);
    if (row.width < width) {
      label.fail(fmt::format("the row has {} cells and the header {}", row.width, width));
    }
    const int from = family_of(label);
    Layer& layer = layer_of(row);
    for (std::size_t column = label_column + 1; column < width; ++column) {
      const auto cell = sheet_->cell(row, column);
      const std::optional<int> to = family_at[column];
      if (cell && to) add(layer, *cell, from, *to, unit);
    }
  }
}

int SetupsSheet::family_of(const SheetCell& cell) {
  // Names along the top of a matrix are distinct as they stand; elsewhere case may vary.
  const bool heading = cell.row == sheet_->header_cell(0).row;
  if (const auto known =
          heading ? families_.find(cell.text()) : families_.find_any_case(cell.text())) {
    return *known;
  }
  if (std::ssize(families_.names()) == limits::families) {
    cell.fail(fmt::format("too many families: the limit is {}", limits::families));
  }
  return families_.add(cell.text());
}

SetupsSheet::Layer& SetupsSheet::layer_of(const CsvRow& row) {
  if (const auto line = sheet_->cell(row, line_column_)) {
    const auto index = lines_.find_any_case(line->text());
    if (!index) line->fail(unknown_name("line", line->text(), lines_.names()));
    return by_line_[*index];
  }
  const auto table = sheet_->cell(row, table_column_);
  if (!table) return common_;
  const auto known = tables_.find(table->text());
  if (!known && std::ssize(tables_.names()) == limits::setup_tables) {
    table->fail(fmt::format("too many setup tables: the limit is {}", limits::setup_tables));
  }
  return by_table_[known ? *known : tables_.add(table->text())];
}

void SetupsSheet::add(Layer& layer, const SheetCell& cell, int from, int to,
                      std::string_view unit) {
  if (Quantities::is_placeholder(cell.text())) {
    if (from == to && lowercased(cell.text()) != "null") return;
    cell.fail(in_quotes(cell.text()) + " is ambiguous: write 0 or forbidden");
  }
  Changeover& changeover = layer.emplace_back(Changeover{cell, from, to});
  if (lowercased(cell.text()) == "forbidden") return;
  quantities_.add(cell, Quantity::duration, changeover.time.emplace(), unit);
}

/// Nothing for the table that has no name in this file.
std::optional<int> SetupsSheet::named_table(const SheetCell& choice) {
  if (const auto table = tables_.find_any_case(choice.text())) return table;
  if (!tables_.names().empty())
    choice.fail(unknown_name("setup table", choice.text(), tables_.names()));
  if (!common_name_) common_name_ = choice;
  if (by_line_.empty() && case_folded(common_name_->text()) != case_folded(choice.text())) {
    choice.fail(fmt::format(
        R"(lines use the tables {} and {}, but {} has no column "setups" or "line" to tell them apart)",
        in_quotes(common_name_->text()), in_quotes(choice.text()), sheet_->source()));
  }
  return std::nullopt;
}

SetupTable SetupsSheet::stacked(std::string name, const std::vector<const Layer*>& layers,
                                const Instance& instance) {
  const std::vector<std::string>& families = families_.names();
  const std::size_t size = families.size();
  SetupTable table{.name = std::move(name)};
  table.times.assign(size, std::vector<std::optional<Time>>(size, 0));
  std::vector<const Layer*> set_by(size * size, nullptr);
  for (const Layer* const layer : layers) {
    for (const auto& [cell, from, to, time] : *layer) {
      if (std::exchange(set_by[from * size + to], layer) == layer &&
          table.times[from][to] != time) {
        cell.fail(fmt::format("the changeover {} -> {} already has another time", families[from],
                              families[to]));
      }
      table.times[from][to] = time;
    }
  }
  std::vector<bool> made(size);
  for (const Job& job : instance.jobs) {
    if (job.family) made[*job.family] = true;
  }
  for (std::size_t pair = 0; pair < set_by.size() && !warned_of_gaps_; ++pair) {
    if (set_by[pair] != nullptr || pair / size == pair % size || !made[pair % size]) continue;
    warned_of_gaps_ = true;
    warn_(fmt::format(
        "{}: changeovers that are not given take no time, such as {} -> {} in the table {}",
        sheet_->source(), families[pair / size], families[pair % size], in_quotes(table.name)));
  }
  return table;
}

void SetupsSheet::apply(Instance& instance, const std::vector<std::optional<SheetCell>>& chosen) {
  const bool lines_choose =
      std::ranges::any_of(chosen, [](const auto& cell) { return cell.has_value(); });
  NameIndex names = tables_;
  std::vector<std::vector<const Layer*>> stacks;
  for (const auto& [index, layer] : by_table_) stacks.push_back({&common_, &layer});
  const auto new_table = [&](std::string name, std::vector<const Layer*> layers) {
    while (names.find(name)) name += "'";
    stacks.push_back(std::move(layers));
    return names.add(name);
  };
  std::optional<int> common_table;
  for (int index = 0; index < std::ssize(instance.lines); ++index) {
    Line& line = instance.lines[index];
    const std::optional<SheetCell>& choice = chosen[index];
    if (choice) line.setup_table = named_table(*choice);
    if (const auto own = by_line_.find(index); own != by_line_.end()) {
      std::vector<const Layer*> layers{&common_};
      if (line.setup_table) layers = stacks[*line.setup_table];
      layers.push_back(&own->second);
      line.setup_table = new_table(line.id, std::move(layers));
    } else if (!line.setup_table && !common_.empty() && (choice || !lines_choose)) {
      if (!common_table)
        common_table = new_table(std::string(choice ? choice->text() : "setups"), {&common_});
      line.setup_table = common_table;
    } else if (!line.setup_table) {
      warn_(fmt::format("{}: none of it applies to line {}, which so has no setups",
                        sheet_->source(), line.id));
    }
  }
  validate_size(0, 0, families_.names().size(), stacks.size());
  for (std::size_t table = 0; table < stacks.size(); ++table) {
    instance.setup_tables.push_back(stacked(names.names()[table], stacks[table], instance));
  }
}

}  // namespace hopt
