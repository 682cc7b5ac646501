#include "harness/best_known.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "io/csv.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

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
  return word == "yes" || word == "true" || word == "y" || word == "x" || word == "1";
}

/// So that `Proven optimal?` is `proven_optimal`, and so are its two words alone.
std::string column_named(std::string_view heading) {
  std::string name = lowercased(heading);
  std::erase_if(name,
                [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; });
  return name == "proven" || name == "optimal" ? "provenoptimal" : name;
}

std::map<std::string, TableValue> read_table(const fs::path& path, const WarningSink& warn) {
  const CsvFile table = parse_csv(read_text(path, max_file_bytes, warn), path.string());
  std::map<std::string, TableValue> cells;
  std::map<std::string, std::size_t> columns;
  const auto has_header = [&] { return columns.contains("instance") && columns.contains("value"); };
  for (const CsvRow& row : table.rows) {
    if (!has_header()) {
      columns.clear();
      for (std::size_t column = 0; column < row.size(); ++column) {
        columns[column_named(row.cell(column))] = column;
      }
      continue;
    }
    const std::string name(row.cell(columns["instance"]));
    const auto proof = columns.find("provenoptimal");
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
  for (const auto& [name, column] : columns) {
    const bool is_near = name.starts_with("prov") || name.find("optim") != std::string::npos;
    if (!is_near || columns.contains("provenoptimal")) continue;
    warn(fmt::format("{}: column {} is ignored; did you mean proven_optimal?", path.string(),
                     column + 1));
  }
  return cells;
}

/// Adds the names in its rows that match no instance to `unmatched`.
void add_from_table(std::vector<ListedInstance>& listed, const fs::path& path,
                    const WarningSink& warn, std::vector<std::string>& unmatched) {
  const std::map<std::string, TableValue> cells = read_table(path, warn);
  std::set<std::string> matched;
  for (ListedInstance& each : listed) {
    for (const std::string& name : names_of(each)) {
      const auto found = cells.find(name);
      if (found != cells.end()) matched.insert(name);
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
  if (matched.empty()) warn(path.string() + " has a value for none of the experiment's instances");
  for (const auto& [name, cell] : cells) {
    if (!matched.contains(name)) unmatched.push_back(name);
  }
}

/// A misspelt row leaves its instance to be compared with itself.
void warn_of_lacking_values(const std::vector<ListedInstance>& listed,
                            const std::vector<std::string>& unmatched, const WarningSink& warn) {
  const auto lacks = [](const ListedInstance& each) { return !each.info.best_known; };
  const auto lacking = std::ranges::count_if(listed, lacks);
  if (lacking == 0 || lacking == std::ssize(listed)) return;
  const std::string& first = std::ranges::find_if(listed, lacks)->info.name;
  warn(fmt::format("best_known has no value for {}{}, so gaps there are to the best cost found{}",
                   in_quotes(first), lacking > 1 ? fmt::format(" and {} more", lacking - 1) : "",
                   unmatched.empty() ? ""
                                     : "; the nearest unused row is " +
                                           in_quotes(nearest_word(first, unmatched))));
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
    key.fail("no instance is named " + in_quotes(key.scalar) + did_you_mean(key.scalar, known));
  }
}

}  // namespace

Cost read_cost(const Yaml& value, const Units& units) {
  const std::string& text = value.one_line();
  return value.blame([&] { return parse_cost(text, units); });
}

void add_best_known(std::vector<ListedInstance>& listed, const Yaml* best_known,
                    const fs::path& folder, const ExperimentOptions& options) {
  std::vector<std::string> unmatched;
  if (options.data && fs::exists(*options.data / best_known_file)) {
    add_from_table(listed, *options.data / best_known_file, options.warn, unmatched);
  }
  if (best_known != nullptr && best_known->kind == Yaml::Kind::map) {
    add_from_map(listed, *best_known);
  } else if (best_known != nullptr) {
    const fs::path path = path_in_experiment(*best_known, folder, options);
    best_known->blame([&] { add_from_table(listed, path, options.warn, unmatched); });
  }
  warn_of_lacking_values(listed, unmatched, options.warn);
}

}  // namespace hopt
