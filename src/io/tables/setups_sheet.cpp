#include "io/tables/setups_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/tables/setup_matrix.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"

namespace hopt {

SetupsSheet::SetupsSheet(const TableText& text, LinesSheet& lines, NameIndex& families,
                         IsSpelled is_spelled, Quantities& quantities, const WarningSink& warn)
    : lines_(lines),
      families_(families),
      is_spelled_(std::move(is_spelled)),
      quantities_(quantities),
      warn_(warn) {
  CsvFile file = parse_csv(text.text, text.source);
  const auto list_header = Sheet::find_header(file, {columns::from_family, columns::to_family});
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
  line_column_ = sheet_->claim(columns::line);
  table_column_ = sheet_->claim(columns::setup_table);
  const auto from_column = sheet_->claim(columns::from_family);
  const auto to_column = sheet_->claim(columns::to_family);
  const auto time_column = sheet_->claim(columns::setup_time);
  if (!time_column) sheet_->fail_missing(columns::setup_time);
  time_columns_.push_back({quantities_.add(*sheet_, time_column, Quantity::changeover)});
  keep_apart_by_case(from_column, to_column);
  for (const CsvRow& row : sheet_->rows()) {
    const int from = family_of(sheet_->required_cell(row, from_column));
    const int to = family_of(sheet_->required_cell(row, to_column));
    layer_of(row).push_back({sheet_->required_cell(row, time_column).row, from, to});
  }
}

/// Letter case may vary in a list. But m and M are two families if it changes over between them
/// both ways, or one way while the jobs use both.
void SetupsSheet::keep_apart_by_case(Sheet::Column from_column, Sheet::Column to_column) {
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell from = sheet_->required_cell(row, from_column);
    const SheetCell to = sheet_->required_cell(row, to_column);
    if (from.text() == to.text() || !differ_only_in_case(from.text(), to.text())) continue;
    seen.emplace(from.text(), to.text());
    if (seen.contains({to.text(), from.text()})) {
      add_family(to);
      add_family(from);
    } else if (is_spelled_(from.text()) && is_spelled_(to.text())) {
      add_family(from);
      add_family(to);
    }
  }
}

void SetupsSheet::read_matrix(std::size_t label_column) {
  const WrittenUnit unit = corner_unit(sheet_->header_cell(label_column));
  const std::size_t width = sheet_->headings().size();
  for (std::size_t column = 0; column < width; ++column) {
    if (column > label_column && holds_only_text(*sheet_, column)) continue;
    sheet_->claim_column(column);
    const SheetCell heading = sheet_->header_cell(column);
    if (column > label_column) {
      // Names along the top are distinct as they stand.
      const int to = add_family(sheet_->required_cell(*heading.row, column));
      time_columns_.push_back({quantities_.add(*sheet_, column, Quantity::changeover, unit), to});
    } else if (column < label_column && names_layer(heading.text())) {
      (sheet_->headings()[column].rank(columns::line) ? line_column_ : table_column_) = column;
    }
  }
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell label = sheet_->required_cell(row, label_column);
    if (row.width < width) {
      label.fail(fmt::format("the row has {} cells and the header {}", row.width, width));
    }
    const int from = family_of(label);
    const auto is_given = [&](const TimeColumn& column) {
      return !row.cell(column.times->index).empty();
    };
    Layer& layer = layer_of(row);
    if (std::ranges::any_of(time_columns_, is_given)) layer.push_back({&row, from});
  }
}

int SetupsSheet::family_of(const SheetCell& cell) {
  const auto known = families_.find_any_case(cell.text());
  if (!known) return add_family(cell);
  const std::string& name = families_.names()[*known];
  if (name != cell.text() && !warned_of_case_ && is_spelled_(name) && is_spelled_(cell.text())) {
    warned_of_case_ = true;
    warn_(
        fmt::format("{}: reading {} as the family {}; if they are two, give the changeover "
                    "between them",
                    cell.place(), in_quotes(cell.text()), in_quotes(name)));
  }
  return *known;
}

int SetupsSheet::add_family(const SheetCell& cell) {
  if (const auto known = families_.find(cell.text())) return *known;
  if (std::ssize(families_.names()) == limits::families) {
    cell.fail(fmt::format("too many families: the limit is {}", limits::families));
  }
  return families_.add(cell.text());
}

SetupsSheet::Layer& SetupsSheet::layer_of(const CsvRow& row) {
  if (const auto line = sheet_->cell(row, line_column_)) {
    return by_line_[lines_.find(line->text(), *line)];
  }
  const auto table = sheet_->cell(row, table_column_);
  if (!table) return common_;
  const auto known = tables_.find(table->text());
  if (!known && std::ssize(tables_.names()) == limits::setup_tables) {
    table->fail(fmt::format("too many setup tables: the limit is {}", limits::setup_tables));
  }
  return by_table_[known ? *known : tables_.add(table->text())];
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

/// Marks in `given` the changeovers that it sets.
void SetupsSheet::lay(const Layer& layer, SetupTable& table, std::vector<bool>& given) {
  const std::vector<std::string>& families = families_.names();
  std::vector<bool> in_layer(given.size());
  for (const auto& [row, from, listed_to] : layer) {
    for (const auto& [times, column_to] : time_columns_) {
      const int to = listed_to.value_or(column_to);
      const SheetCell cell{sheet_.get(), row, times->index};
      const std::optional<Time> time = quantities_.read(*row, times);
      if (!time && !forbids(cell.text())) {
        if (cell.text().empty() || (from == to && lowercased(cell.text()) != "null")) continue;
        cell.fail(in_quotes(cell.text()) + " is ambiguous: write 0 or forbidden");
      }
      const std::size_t pair = from * families.size() + to;
      if (in_layer[pair] && table.times[from][to] != time) {
        cell.fail(fmt::format("the changeover {} -> {} already has another time", families[from],
                              families[to]));
      }
      in_layer[pair] = given[pair] = true;
      table.times[from][to] = time;
    }
  }
}

/// `made` says, by family, whether some job has it.
SetupTable SetupsSheet::stacked(std::string name, const std::vector<const Layer*>& layers,
                                const std::vector<bool>& made) {
  const std::vector<std::string>& families = families_.names();
  const std::size_t size = families.size();
  SetupTable table{.name = std::move(name)};
  table.times.assign(size, std::vector<std::optional<Time>>(size, 0));
  std::vector<bool> given(size * size);
  for (const Layer* const layer : layers) lay(*layer, table, given);
  for (std::size_t pair = 0; pair < given.size() && !warned_of_gaps_; ++pair) {
    if (given[pair] || pair / size == pair % size || !made[pair % size]) continue;
    warned_of_gaps_ = true;
    warn_(fmt::format(
        "{}: changeovers that are not given take no time, such as {} -> {} in the table {}",
        sheet_->source(), families[pair / size], families[pair % size], in_quotes(table.name)));
  }
  return table;
}

void SetupsSheet::apply(Instance& instance) {
  const LinesSheet::Choices chosen = lines_.setup_tables();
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
  std::vector<bool> made(families_.names().size());
  for (const Job& job : instance.jobs) {
    if (job.family) made[*job.family] = true;
  }
  for (std::size_t table = 0; table < stacks.size(); ++table) {
    instance.setup_tables.push_back(stacked(names.names()[table], stacks[table], made));
  }
}

}  // namespace hopt
