#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/csv.hpp"
#include "io/names.hpp"
#include "io/tables/heading.hpp"
#include "io/tables/tables.hpp"
#include "support/files.hpp"
#include "support/spelling.hpp"

namespace hopt {
namespace {

constexpr std::array table_names{"jobs",   "lines", "setups",  "breaks",
                                 "shifts", "rates", "settings"};

bool has_table_extension(const fs::path& file) {
  const std::string extension = lowercase_extension(file);
  return extension == ".csv" || extension == ".tsv" || extension == ".txt";
}

/// Hidden files and the locks of spreadsheets are left out.
std::vector<fs::path> table_files(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename().string();
    if (has_table_extension(name) && !name.starts_with('.') && !name.starts_with('~')) {
      files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

/// "jobs" for Jobs.csv, and for jobs.csv.csv as Windows names it when extensions are hidden.
std::string table_name(const fs::path& file) {
  const std::string name = lowercased(file.stem().string());
  return lowercase_extension(name) == ".csv" ? fs::path(name).stem().string() : name;
}

bool is_table(const std::string& name) {
  return std::ranges::find(table_names, name) != table_names.end();
}

using TablesByName = std::map<std::string, std::optional<TableText>>;

TableTexts gathered(TablesByName& tables, const std::string& if_no_jobs) {
  std::optional<TableText>& jobs = tables["jobs"];
  if (!jobs) throw InputError(if_no_jobs);
  return {std::move(*jobs),
          std::move(tables["lines"]),
          std::move(tables["setups"]),
          std::move(tables["settings"]),
          std::move(tables["breaks"]),
          std::move(tables["shifts"]),
          std::move(tables["rates"])};
}

}  // namespace

void refuse_misnamed_table(const std::string& source, const std::string& name,
                           const std::vector<std::string>& present) {
  static const std::vector<std::vector<std::string>> other_names{
      {"lines", "machines", "resources", "workcenters", "workcentres"},
      {"setups", "changeovers"},
      {"breaks", "calendars", "holidays", "downtimes", "maintenance"},
      {"shifts"},
      {"settings"}};
  std::vector<std::string> words = words_of(name);
  std::erase_if(words, [](const auto& word) {
    return is_among(word, {"time", "times", "matrix", "table", "list", "pattern"});
  });
  // "plant_setups" is such a name, and "schedule_by_line" is not.
  if (words.empty() || (words.size() > 1 && !words.back().ends_with('s'))) return;
  for (const std::vector<std::string>& names : other_names) {
    const std::string close = close_word(words.back(), names);
    const bool adds_rows = names[0] == "breaks" && close != "breaks";
    if (close.empty() || close[0] != words.back()[0] || close.size() > words.back().size() + 1 ||
        (std::ranges::count(present, names[0]) > 0 && !adds_rows))
      continue;
    throw InputError(
        fmt::format("{}: this seems to belong in the table \"{}\"; give it that name or move its "
                    "rows there, or else take it away",
                    source, names[0]));
  }
}

TableTexts named_tables(std::map<std::string, std::string> texts, const WarningSink& warn) {
  TablesByName tables;
  while (!texts.empty()) {
    auto entry = texts.extract(texts.begin());
    const std::string& name = entry.key();
    std::string& text = entry.mapped();
    if (!is_table(name)) {
      throw InputError(unknown_name("table", name, {table_names.begin(), table_names.end()}));
    }
    if (text.size() > max_file_bytes) {
      throw InputError(
          fmt::format("{}: too large: the limit is {} MiB", name, max_file_bytes / mebibyte));
    }
    tables[name] = TableText{name, decode_text(std::move(text), name, warn)};
  }
  return gathered(tables, "there is no table \"jobs\"");
}

TableTexts read_table_folder(const fs::path& folder, const WarningSink& warn) {
  std::error_code error;
  TablesByName tables;
  const std::vector<fs::path> files = table_files(folder, error);
  std::vector<std::string> present(files.size());
  std::ranges::transform(files, present.begin(), table_name);
  for (const fs::path& file : files) {
    const std::string name = table_name(file);
    if (!is_table(name)) {
      if (warn && lowercase_extension(file) != ".txt") {
        refuse_misnamed_table(file.string(), name, present);
        warn(fmt::format("{}: not read: the tables are {}.csv", file.string(),
                         fmt::join(table_names, ".csv, ")));
      }
    } else if (auto& table = tables[name]; table) {
      throw InputError(fmt::format("{} and {} are both the {} table; keep one", table->source,
                                   file.string(), name));
    } else {
      table = TableText{file.string(), read_text(file, max_file_bytes, warn)};
    }
  }
  if (error) throw InputError(fmt::format("{}: cannot read: {}", folder.string(), error.message()));
  return gathered(tables, folder.string() + ": the folder has no jobs.csv");
}

bool has_name_of_table(const fs::path& file) {
  return has_table_extension(file) && is_table(table_name(file));
}

void warn_of_unread_tables(const fs::path& jobs, const WarningSink& warn) {
  if (table_name(jobs) != "jobs") return;
  std::error_code unreadable;
  for (const fs::path& file :
       table_files(jobs.has_parent_path() ? jobs.parent_path() : ".", unreadable)) {
    if (is_table(table_name(file)) && table_name(file) != "jobs") {
      warn(fmt::format("{}: not read; to use it, give the folder instead of {}", file.string(),
                       jobs.filename().string()));
    }
  }
}

void write_table_folder(const fs::path& folder, const Instance& instance) {
  const TableTexts texts = format_tables(instance);
  std::vector<const TableText*> tables{&texts.jobs};
  for (const auto* const table : {&texts.lines, &texts.setups, &texts.settings}) {
    if (table->has_value()) tables.push_back(&**table);
  }
  // With no calendars, breaks.csv is written only to replace an older one.
  std::error_code unreadable;
  if (texts.breaks &&
      (!instance.calendars.empty() || fs::exists(status_at(folder / texts.breaks->source)))) {
    tables.push_back(&*texts.breaks);
  }
  for (const fs::path& file : table_files(folder, unreadable)) {
    if (table_name(file) == "shifts")
      throw InputError(file.string() +
                       ": this would change the instance; remove it, or write to another folder");
  }
  for (const TableText* const table : tables) require_writable(folder / table->source);
  for (const TableText* const table : tables) {
    write_file(folder / table->source, marked_for_spreadsheets(table->text));
  }
}

}  // namespace hopt
