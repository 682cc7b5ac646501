#include "harness/best_known.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "io/csv.hpp"
#include "model/limits.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

Cost parse_cost(const std::string& text, const Units& units) {
  const std::size_t mark = text.find_first_of(".,");
  if (mark >= 1 && mark <= 3 && text.size() == mark + 4 && text[0] != '0') {
    throw InputError(fmt::format(
        "{} is ambiguous; write thousands without a separator, or add a fourth decimal place",
        in_quotes(text)));
  }
  std::string plain = text;
  std::replace(plain.begin(), plain.end(), ',', '.');
  double value = -1;
  const char* end = std::from_chars(plain.data(), plain.data() + plain.size(), value).ptr;
  value *= static_cast<double>(units.cost_scale);
  if (end != plain.data() + plain.size() || !(value >= 0) ||
      value > static_cast<double>(limits::cost) || std::abs(value - std::round(value)) > 1e-4) {
    throw InputError(fmt::format("{} is not a cost that this instance can have", in_quotes(text)));
  }
  return std::llround(value);
}

/// A table may give the name in reports, the file's, or the one inside the file.
std::vector<std::string> names_of(const ListedInstance& listed) {
  std::vector<std::string> names{listed.info.name, listed.path.stem(), listed.path.filename(),
                                 listed.instance.name};
  std::erase(names, "");
  return names;
}

struct TableValue {
  int row = 0;
  std::string text{};
  bool proven = false;
};

bool is_yes(std::string_view cell) {
  const std::string word = lowercased(cell);
  return word == "yes" || word == "true" || word == "1";
}

std::map<std::string, TableValue> read_table(const fs::path& path, const WarningSink& warn) {
  const CsvFile table = parse_csv(read_text(path, max_file_bytes, warn), path.string());
  std::map<std::string, TableValue> cells;
  std::map<std::string, std::size_t> columns;
  const auto has_header = [&] { return columns.contains("instance") && columns.contains("value"); };
  for (const CsvRow& row : table.rows) {
    if (!has_header()) {
      columns.clear();
      for (std::size_t column = 0; column < row.size(); ++column)
        columns[lowercased(row.cell(column))] = column;
      continue;
    }
    const std::string name(row.cell(columns["instance"]));
    const auto proof = columns.find("proven_optimal");
    const bool proven = proof != columns.end() && is_yes(row.cell(proof->second));
    const TableValue cell{row.number, std::string(row.cell(columns["value"])), proven};
    if (name.empty() || cell.text.empty()) continue;
    const TableValue& first = cells.try_emplace(name, cell).first->second;
    if (first.text != cell.text) {
      throw InputError(fmt::format("{}: row {}: {} has another value in row {}", path.string(),
                                   row.number, in_quotes(name), first.row));
    }
  }
  if (!has_header()) {
    throw InputError(
        fmt::format("{}: no header names the columns 'instance' and 'value'", path.string()));
  }
  return cells;
}

void add_from_table(std::vector<ListedInstance>& listed, const fs::path& path,
                    const WarningSink& warn) {
  const std::map<std::string, TableValue> cells = read_table(path, warn);
  bool matched = false;
  for (ListedInstance& each : listed) {
    for (const std::string& name : names_of(each)) {
      const auto found = cells.find(name);
      matched = matched || found != cells.end();
      if (each.info.best_known || found == cells.end()) continue;
      try {
        each.info.best_known = parse_cost(found->second.text, each.instance.units);
        each.best_known_is_proven = found->second.proven;
      } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: row {}: {}", path.string(), found->second.row, error.what()));
      }
    }
  }
  if (!matched) warn(path.string() + " has a value for none of the experiment's instances");
}

void add_from_map(std::vector<ListedInstance>& listed, const Yaml& values) {
  std::vector<std::string> known;
  for (ListedInstance& each : listed) {
    for (const std::string& name : names_of(each)) {
      known.push_back(name);
      const Yaml* value = values.find(name);
      if (value != nullptr && !each.info.best_known) {
        each.info.best_known = read_cost(*value, each.instance.units);
      }
    }
  }
  for (const Yaml& key : values.keys) {
    if (std::ranges::count(known, key.scalar) > 0) continue;
    key.fail(fmt::format("no instance is named {}; did you mean \"{}\"?", in_quotes(key.scalar),
                         nearest_word(key.scalar, known)));
  }
}

}  // namespace

Cost read_cost(const Yaml& value, const Units& units) {
  const std::string& text = value.one_line();
  return value.blame([&] { return parse_cost(text, units); });
}

void add_best_known(std::vector<ListedInstance>& listed, const Yaml* best_known,
                    const fs::path& folder, const ExperimentOptions& options) {
  if (options.data && fs::exists(*options.data / best_known_file)) {
    add_from_table(listed, *options.data / best_known_file, options.warn);
  }
  if (best_known == nullptr) return;
  if (best_known->kind == Yaml::Kind::map) return add_from_map(listed, *best_known);
  const fs::path path = path_in_experiment(*best_known, folder, options);
  best_known->blame([&] { add_from_table(listed, path, options.warn); });
}

}  // namespace hopt
