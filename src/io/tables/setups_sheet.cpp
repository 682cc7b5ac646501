#include "io/tables/setups_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/tables/sum_rows.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

bool names_start(std::string_view label) {
  return is_among(joined(label),
                  {"", "0", "initial", "initial_setup", "initial_state", "init", "start", "startup",
                   "first", "begin", "idle", "empty", "none", "dummy", "depot"});
}

}  // namespace

SetupsSheet::SetupsSheet(const TableText& text, LinesSheet& lines, JobsSheet& jobs,
                         NameIndex& families, Quantities& quantities, bool as_written,
                         const WarningSink& warn)
    : lines_(lines),
      jobs_(jobs),
      families_(families),
      quantities_(quantities),
      as_written_(as_written) {
  CsvFile file = parse_csv(text.text, text.source);
  const auto list_header = Sheet::find_header(file, {columns::from_family, columns::to_family});
  const MatrixCorner corner =
      list_header ? MatrixCorner{*list_header} : find_corner(file, text.source);
  sheet_ = std::make_unique<Sheet>(std::move(file), corner.row, text.source, warn);
  if (list_header) {
    read_list();
  } else {
    read_matrix(corner);
  }
  sheet_->warn_of_unknown_columns();
}

/// Such as "Total", unless jobs have a family of that name.
bool SetupsSheet::skips_as_sum(const SheetCell& label) {
  if (as_written_ || !says_sum(label.text()) ||
      jobs_.family_spellings().find_any_case(label.text()))
    return false;
  if (!std::exchange(warned_of_sums_, true))
    label.warn("ignoring {} and any like it as sums, since no job has this family", label.quoted());
  return true;
}

void SetupsSheet::drop_sums(const std::vector<std::size_t>& label_columns) {
  std::vector<bool> sums;
  for (const CsvRow& row : sheet_->rows()) {
    const auto is_sum = [&](auto column) { return skips_as_sum({sheet_.get(), &row, column}); };
    sums.push_back(std::ranges::any_of(label_columns, is_sum));
  }
  sheet_->drop_rows(sums);
}

void SetupsSheet::read_list() {
  line_column_ = sheet_->claim(columns::line);
  table_column_ = sheet_->claim(columns::setup_table);
  const auto from_column = sheet_->claim(columns::from_family);
  const auto to_column = sheet_->claim(columns::to_family);
  const auto time_column = sheet_->claim(columns::setup_time);
  // Words such as "high" are a remark.
  const auto cost_column = sheet_->claim(columns::cost, sheet_->with_cell([](auto text) {
    return std::ranges::any_of(text, is_digit);
  }));
  if (!time_column && !cost_column) sheet_->fail_missing(columns::setup_time);
  drop_sums({from_column.value_or(0), to_column.value_or(0)});
  if (time_column)
    time_columns_.push_back(
        {quantities_.add(*sheet_, time_column, Quantity::changeover), 0, *time_column});
  costs_ = quantities_.add(*sheet_, cost_column, Quantity::cost);
  keep_apart_by_case(from_column, to_column);
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell label = sheet_->required_cell(row, from_column);
    const int from = family_of(label);
    const int to = family_of(sheet_->required_cell(row, to_column));
    if (names_start(label.text())) possible_starts_.try_emplace(from, label);
    changed_to_.insert(to);
    const auto given =
        !time_column || sheet_->filled_cell(row, cost_column) ? cost_column : time_column;
    layer_of(row).push_back({sheet_->required_cell(row, given).row, from, to});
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
    } else if (jobs_spell(from.text()) && jobs_spell(to.text())) {
      add_family(from);
      add_family(to);
    }
  }
}

void SetupsSheet::read_matrix(const MatrixCorner& corner) {
  const WrittenUnit unit = corner_unit(sheet_->header_cell(corner.column));
  const std::size_t width = sheet_->headings().size();
  drop_sums({corner.column});
  bool has_times = false;
  for (std::size_t column = 0; column < width; ++column) {
    const SheetCell heading = sheet_->header_cell(column);
    const auto is_heading = [&](auto text) {
      return case_folded(text) == case_folded(heading.text());
    };
    if (column < corner.first_family || column == corner.column || skips_as_sum(heading)) {
      sheet_->claim_column(column);
      if (column != corner.column && names_layer(heading.text()))
        (sheet_->headings()[column].rank(columns::line) ? line_column_ : table_column_) = column;
      continue;
    }
    if (!holds_only_text(*sheet_, column)) {
      has_times = has_times || sheet_->any_cell(column, [](auto text) { return !forbids(text); });
    } else if (!sheet_->any_cell(corner.column, is_heading) && !jobs_spell(heading.text())) {
      continue;
    }
    sheet_->claim_column(column);
    // Names along the top are distinct as they stand.
    const int to = add_family(sheet_->required_cell(*heading.row, column));
    time_columns_.push_back({nullptr, to, column});
    changed_to_.insert(to);
  }
  for (TimeColumn& column : time_columns_) {
    if (has_times)
      column.times = quantities_.add(*sheet_, column.index, Quantity::changeover, unit);
  }
  for (const CsvRow& row : sheet_->rows()) {
    const SheetCell label = sheet_->required_cell(row, corner.column);
    if (row.width < width) label.fail("the row has {} cells and the header {}", row.width, width);
    const int from = family_of(label);
    if (names_start(label.text()) || !changed_to_.contains(from))
      possible_starts_.try_emplace(from, label);
    const auto is_given = [&](const TimeColumn& column) { return !row.cell(column.index).empty(); };
    Layer& layer = layer_of(row);
    if (std::ranges::any_of(time_columns_, is_given)) layer.push_back({&row, from});
  }
}

int SetupsSheet::family_of(const SheetCell& cell) {
  const auto known = families_.find_any_case(cell.text());
  if (!known) return add_family(cell);
  const std::string& name = families_.names()[*known];
  if (name != cell.text() && !warned_of_case_ && jobs_spell(name) && jobs_spell(cell.text())) {
    warned_of_case_ = true;
    cell.warn("reading {} as the family {}; if they are two, give the changeover between them",
              cell.quoted(), in_quotes(name));
  }
  return *known;
}

int SetupsSheet::add_family(const SheetCell& cell) {
  if (const auto known = families_.find(cell.text())) return *known;
  if (std::ssize(families_.names()) == limits::families) {
    cell.fail("too many families: the limit is {}", limits::families);
  }
  return families_.add(cell.text());
}

SetupsSheet::Layer& SetupsSheet::layer_of(const CsvRow& row) {
  if (const auto line = sheet_->cell(row, line_column_)) {
    return by_line_[lines_.find(line->text(), *line)];
  }
  const auto table = sheet_->cell(row, table_column_);
  if (!table) return common_;
  const auto known = lines_.find_chosen(tables_, table->text());
  if (!known && std::ssize(tables_.names()) == limits::setup_tables) {
    table->fail("too many setup tables: the limit is {}", limits::setup_tables);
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
    choice.fail(
        R"(lines use the tables {} and {}, but {} has no column "setups" or "line" to tell them apart)",
        common_name_->quoted(), choice.quoted(), sheet_->source());
  }
  return std::nullopt;
}

/// Nothing if the changeover is forbidden. Without `times`, the cell says whether it is allowed.
std::optional<Time> SetupsSheet::time_in(const SheetCell& cell, QuantityColumn* times,
                                         bool within_family) {
  if (forbids(cell.text())) return std::nullopt;
  if (times != nullptr) {
    if (const auto time = quantities_.read(*cell.row, times)) return time;
  } else if (!is_placeholder(cell.text()) && lowercased(cell.text()) != "x") {
    // Were the table to say whether a changeover is needed, it would have a no here.
    if (within_family && !cell.says_yes())
      cell.fail("give each changeover's time, or write forbidden");
    if (cell.says_yes()) return 0;
    if (!std::exchange(warned_of_no_, true))
      cell.warn("reading no as forbidden, and yes as allowed and taking no time");
    return std::nullopt;
  }
  cell.fail(cell.quoted() + " is ambiguous: write 0 or forbidden");
}

/// Marks in `given` the changeovers that it sets.
void SetupsSheet::lay(const Layer& layer, SetupTable& table, std::vector<bool>& given) {
  const std::vector<std::string>& families = families_.names();
  std::vector<bool> in_layer(given.size());
  for (const auto& [row, from, listed_to] : layer) {
    for (const auto& [times, column_to, column] : time_columns_) {
      const int to = listed_to.value_or(column_to);
      const SheetCell cell{sheet_.get(), row, column};
      if (cell.text().empty() ||
          (from == to && is_placeholder(cell.text()) && lowercased(cell.text()) != "null"))
        continue;
      const std::optional<Time> time = time_in(cell, times, from == to);
      const std::size_t pair = from * families.size() + to;
      if (in_layer[pair] && table.times[from][to] != time) {
        cell.fail("the changeover {} -> {} already has another time", families[from], families[to]);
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
    sheet_->warn(
        fmt::format("changeovers that are not given take no time, such as {} -> {} in the table {}",
                    families[pair / size], families[pair % size], in_quotes(table.name)));
  }
  return table;
}

SetupCostTable SetupsSheet::stacked_costs(std::string name,
                                          const std::vector<const Layer*>& layers) {
  const std::vector<std::string>& families = families_.names();
  SetupCostTable table{std::move(name), {families.size(), std::vector<Cost>(families.size())}};
  for (const Layer* const layer : layers) {
    std::set<const Cost*> in_layer;
    for (const auto& [row, from, to] : *layer) {
      const std::optional<Cost> cost = quantities_.read(*row, costs_);
      if (!cost || !to) continue;
      Cost& cell = table.costs[from][*to];
      if (!in_layer.insert(&cell).second && cell != *cost)
        costs_->cell(*row).fail("the changeover {} -> {} already has another cost", families[from],
                                families[*to]);
      cell = *cost;
    }
  }
  return table;
}

/// Papers and planners keep the setups before a line's first job in a row such as "0" or "Initial".
void SetupsSheet::settle_first_setups(Instance& instance, const std::vector<bool>& made) const {
  for (const auto& [family, cell] : possible_starts_) {
    const auto lines_from = [&](std::optional<int> start) {
      return std::ranges::count(instance.lines, start, &Line::initial_family);
    };
    if (made[family] || lines_from(family) > 0 || lines_from(std::nullopt) == 0) continue;
    const bool is_start = names_start(cell.text()) && (!changed_to_.contains(family) ||
                                                       made.size() == instance.jobs.size() + 1);
    cell.warn("no job has the family {}, so {}", cell.quoted(),
              is_start ? "lines with no initial_family start with its setups"
                       : "its row is unused; if lines start from it, make it their "
                         "initial_family in lines.csv");
    for (Line& line : instance.lines) {
      if (is_start && !line.initial_family) line.initial_family = family;
    }
  }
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
      sheet_->warn("none of it applies to line " + line.id + ", which so has no setups");
    }
  }
  if (!as_written_ && table_column_ && std::ranges::none_of(instance.lines, [](const Line& line) {
        return line.setup_table.has_value();
      })) {
    sheet_->header_cell(*table_column_)
        .fail("no line uses any of these tables; name them in a column \"setups\" of lines.csv");
  }
  validate_size(0, 0, families_.names().size(), stacks.size());
  std::vector<bool> made(families_.names().size());
  for (const Job& job : instance.jobs) {
    if (job.family) made[*job.family] = true;
  }
  if (!as_written_) settle_first_setups(instance, made);
  const bool has_times = costs_ == nullptr || !time_columns_.empty();
  for (std::size_t table = 0; table < stacks.size(); ++table) {
    const std::string& name = names.names()[table];
    if (has_times) instance.setup_tables.push_back(stacked(name, stacks[table], made));
    if (costs_ != nullptr) instance.setup_cost_tables.push_back(stacked_costs(name, stacks[table]));
  }
  for (Line& line : instance.lines) {
    if (costs_ != nullptr) line.setup_cost_table = line.setup_table;
    if (!has_times) line.setup_table.reset();
  }
}

}  // namespace hopt
