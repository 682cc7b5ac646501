#include "io/benchmarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include "io/text.hpp"
#include "io/words.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

/// Published with commas; a spreadsheet may have saved it with the others.
constexpr std::string_view oas_separators = ",;\" \t\n";
/// The weights of oas have up to six decimals, and its published values are kept in these units.
constexpr Cost oas_cost_scale = 1'000'000;

/// Lines L1, L2, ... and jobs J1, J2, ... that have nothing but their names.
Instance numbered(std::size_t jobs, std::size_t lines) {
  validate_size(jobs, lines, 0, 0);
  Instance instance;
  for (std::size_t line = 1; line <= lines; ++line)
    instance.lines.push_back({.id = fmt::format("L{}", line)});
  for (std::size_t job = 1; job <= jobs; ++job)
    instance.jobs.push_back({.id = fmt::format("J{}", job)});
  return instance;
}

/// For job-to-job setups, which in all these formats take time and cost nothing.
void give_each_job_a_family(Instance& instance) {
  instance.setup_weight = 0;
  for (Job& job : instance.jobs) {
    job.family = static_cast<int>(instance.families.size());
    instance.families.push_back(job.id);
  }
}

/// The only line takes the only table, whose last family is the line's state at the start.
void start_from_last_family(Instance& instance) {
  instance.lines[0].setup_table = 0;
  instance.lines[0].initial_family = static_cast<int>(instance.families.size());
  instance.families.emplace_back("start");
}

/// Durations, weights and due dates, each list under its heading if the format has any.
Instance read_tardiness_jobs(Words& words, std::size_t jobs, int lines, bool headings) {
  Instance instance = numbered(jobs, lines);
  if (headings) words.expect("Process Times:");
  for (Job& job : instance.jobs) {
    const Time duration = words.integer("the duration of job " + job.id);
    for (int line = 0; line < lines; ++line) job.durations.push_back({line, duration});
  }
  if (headings) words.expect("Weights:");
  for (Job& job : instance.jobs)
    job.tardiness_weight = words.integer("the weight of job " + job.id);
  if (headings) words.expect("Duedates:");
  for (Job& job : instance.jobs)
    job.due = words.integer("the due date of job " + job.id, -limits::time);
  return instance;
}

void read_wtsds_setups(Words& words, Instance& instance) {
  const std::int64_t jobs = std::ssize(instance.jobs);
  SetupTable& table = instance.setup_tables.emplace_back(SetupTable{.name = "setups"});
  table.times.resize(jobs + 1);
  const auto row_of = [&](std::int64_t from) -> auto& {
    table.times[from].resize(jobs + 1);  // Late, so that a short file takes little memory.
    return table.times[from];
  };
  while (!words.done() && !words.take("End Problem Specification")) {
    const std::int64_t from = words.integer("the job before a setup", -1, jobs - 1);
    const std::int64_t to = words.integer("the job after a setup", 0, jobs - 1);
    auto& time = row_of(from < 0 ? jobs : from)[to];
    if (time) words.fail(fmt::format("the setup from {} to {} is given twice", from, to));
    time = words.integer("a setup time");
  }
  for (std::int64_t from = 0; from <= jobs; ++from) {
    auto& row = row_of(from);
    row[from] = row[jobs] = 0;
    if (const auto gap = std::find(row.begin(), row.end(), std::nullopt); gap != row.end()) {
      words.fail(fmt::format("the setup from {} to {} is missing", from == jobs ? -1 : from,
                             gap - row.begin()));
    }
  }
  give_each_job_a_family(instance);
  start_from_last_family(instance);
}

void read_vallada_durations(Words& words, Job& job, int lines) {
  const std::string what_line = "the next line of job " + job.id;
  const std::string what_duration = "a duration of job " + job.id;
  for (int line = 0; line < lines; ++line) {
    words.integer(what_line, line, line);
    job.durations.push_back({line, words.integer(what_duration)});
  }
}

SetupTable read_vallada_setups(Words& words, std::size_t jobs, int line) {
  SetupTable table{.name = fmt::format("M{}", line)};
  words.expect(table.name);
  const std::string what = "a setup time of " + table.name;
  while (table.times.size() < jobs) {
    for (auto& time : table.times.emplace_back(jobs)) time = words.integer(what);
  }
  return table;
}

/// A row of an oas file, without its first and last value, which belong to the dummy orders.
std::vector<std::int64_t> read_oas_row(Words& words, std::size_t jobs, const std::string& what,
                                       std::optional<Cost> scale = std::nullopt) {
  if (words.done()) words.fail_expected("the row of " + what + "s");
  if (const std::size_t found = words.left_on_line(); found != jobs + 2) {
    words.fail(fmt::format("this row of {}s has {} values, and the first row has {}", what, found,
                           jobs + 2));
  }
  const std::string one = "a " + what;
  std::vector<std::int64_t> row(jobs + 2);
  for (std::int64_t& value : row) value = scale ? words.scaled(one, *scale) : words.integer(one);
  return {row.begin() + 1, row.end() - 1};
}

SetupTable read_oas_setups(Words& words, std::size_t jobs) {
  SetupTable table{.name = "setups"};
  while (table.times.size() <= jobs) {
    const std::vector<Time> row = read_oas_row(words, jobs, "setup time");
    table.times.emplace_back(row.begin(), row.end()).emplace_back(0);
  }
  read_oas_row(words, jobs, "setup time");  // Nothing follows the closing dummy.
  // The first setups go last.
  std::rotate(table.times.begin(), table.times.begin() + 1, table.times.end());
  return table;
}

/// How many words each of the first three lines has.
std::array<std::size_t, 3> opening_widths(std::string_view text) {
  Words words(text, "");
  std::array<std::size_t, 3> widths{};
  for (std::size_t& width : widths) {
    width = words.left_on_line();
    for (std::size_t word = 0; word < width; ++word) words.next();
  }
  return widths;
}

/// Whether a job in between can bring two others closer together. The first hundred jobs will do.
bool has_a_shortcut(const std::vector<std::vector<std::optional<Time>>>& times) {
  const std::size_t size = std::min<std::size_t>(times.size(), 100);
  for (std::size_t pair = 0; pair < size * size; ++pair) {
    const auto& from = times[pair / size];
    for (std::size_t via = 0, to = pair % size; via < size; ++via) {
      if (from[via].value_or(0) + times[via][to].value_or(0) < from[to]) return true;
    }
  }
  return false;
}

Instance finished(Instance instance, Words& words) {
  if (!words.done()) words.fail_expected("the end of the file");
  validate(instance);
  return instance;
}

}  // namespace

bool looks_like_wtsds(std::string_view text) {
  const std::string head = lowercased(text.substr(0, 1000));
  return head.find("problem size:") != std::string::npos;
}

Instance parse_wtsds(std::string_view text, const std::string& source) {
  Words words(text, source);
  words.skip_past("Problem Size:");
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::families - 1);
  words.skip_past("Begin Problem Specification");
  Instance instance = read_tardiness_jobs(words, jobs, 1, true);
  words.expect("Setup Times:");
  read_wtsds_setups(words, instance);
  return finished(std::move(instance), words);
}

bool looks_like_pessoa(std::string_view text) {
  const std::string_view head = trimmed(text).substr(0, 20);
  return !head.empty() && head.find_first_not_of("0123456789 \t\n") >= head.find('\n');
}

std::optional<int> pessoa_line_count(std::string_view name) {
  const std::string lower = lowercased(name) + "-";
  for (std::size_t dash = 0; dash < lower.size(); ++dash) {
    if (lower[dash] != '-' && lower[dash] != '_') continue;
    int count = 0;
    const char* const last = lower.data() + lower.size();
    const std::string_view rest(std::from_chars(lower.data() + dash + 1, last, count).ptr, last);
    if (count > 0 && (rest.starts_with("m-") || rest.starts_with("m_"))) return count;
  }
  return std::nullopt;
}

Instance parse_pessoa(std::string_view text, const std::string& source, int lines) {
  Words words(text, source);
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::jobs);
  return finished(read_tardiness_jobs(words, jobs, lines, false), words);
}

bool looks_like_vallada(std::string_view text) {
  if (!looks_like_pessoa(text)) return false;
  if (text.find("SSD") != std::string_view::npos) return true;
  // The heading "n m 1", "m" will do, so that a file cut short gets the message of its own format.
  Words words(text, "");
  if (words.left_on_line() != 3) return false;
  words.next();
  const std::string_view lines = words.next();
  return words.take("1") && words.left_on_line() == 1 && words.take(lines) && words.take("0");
}

Instance parse_vallada(std::string_view text, const std::string& source) {
  Words words(text, source);
  const bool states_stages = words.left_on_line() != 2;
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::families);
  const auto lines = static_cast<int>(words.integer("the number of lines", 1, limits::lines));
  if (states_stages) words.integer("the number of stages", 1, 1);
  words.integer("the second count of the lines", lines, lines);
  validate_size(jobs, lines, jobs, lines);

  Instance instance = numbered(jobs, lines);
  instance.makespan_weight = 1;
  for (Job& job : instance.jobs) read_vallada_durations(words, job, lines);
  words.expect("SSD");
  give_each_job_a_family(instance);
  for (int line = 0; line < lines; ++line) {
    instance.setup_tables.push_back(read_vallada_setups(words, jobs, line));
    instance.lines[line].setup_table = line;
  }
  return finished(std::move(instance), words);
}

bool looks_like_oas(std::string_view text) {
  text = trimmed(text);
  const std::string_view first_row = text.substr(0, text.find('\n'));
  Words words(first_row, "", oas_separators);
  return first_row.find_first_not_of(std::string("0123456789").append(oas_separators)) ==
             std::string_view::npos &&
         words.take("0") && !words.done();
}

Instance parse_oas(std::string_view text, const std::string& source) {
  Words words(text, source, oas_separators);
  const std::size_t columns = words.left_on_line();
  if (columns < 3) words.fail("the first row must hold the releases of two dummies and the orders");
  const std::size_t jobs = columns - 2;
  validate_size(jobs, 1, jobs + 1, 1);
  const auto releases = read_oas_row(words, jobs, "release");
  const auto durations = read_oas_row(words, jobs, "duration");
  const auto dues = read_oas_row(words, jobs, "due date");
  const auto deadlines = read_oas_row(words, jobs, "deadline");
  const auto revenues = read_oas_row(words, jobs, "revenue", oas_cost_scale);
  const auto weights = read_oas_row(words, jobs, "tardiness weight", oas_cost_scale);

  Instance instance = numbered(jobs, 1);
  instance.setups_wait_for_release = true;
  for (std::size_t index = 0; index < jobs; ++index) {
    Job& job = instance.jobs[index];
    job.durations = {{0, durations[index]}};
    job.release = releases[index];
    job.due = dues[index];
    job.deadline = deadlines[index];
    job.tardiness_weight = weights[index];
    job.reject_penalty = revenues[index];
  }
  instance.setup_tables.push_back(read_oas_setups(words, jobs));
  give_each_job_a_family(instance);
  start_from_last_family(instance);
  return finished(std::move(instance), words);
}

bool looks_like_airland(std::string_view text) {
  return looks_like_pessoa(text) && opening_widths(text)[0] == 2 && opening_widths(text)[1] >= 6;
}

Instance parse_airland(std::string_view text, const std::string& source, std::string_view lines,
                       const WarningSink& warn) {
  constexpr Cost hundredths = 100;
  Words name(lines, source);
  const std::int64_t runways = name.integer("the number of lines in the name", 1, limits::lines);
  Words words(text, source);
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::families);
  words.integer("the freeze time");
  Instance instance = numbered(jobs, runways);
  give_each_job_a_family(instance);
  SetupTable& table = instance.setup_tables.emplace_back(SetupTable{.name = "setups"});
  for (Line& line : instance.lines) line.setup_table = 0;
  for (Job& job : instance.jobs) {
    words.integer("the time at which job " + job.id + " appears");
    job.release = words.integer("the release of job " + job.id);
    job.due = words.integer("the due date of job " + job.id);
    job.deadline = words.integer("the deadline of job " + job.id);
    job.earliness_weight = words.scaled("the earliness weight of job " + job.id, hundredths);
    job.tardiness_weight = words.scaled("the tardiness weight of job " + job.id, hundredths);
    for (int line = 0; line < runways; ++line) job.durations.push_back({line, 0});
    const std::string what = "a setup time after job " + job.id;
    for (auto& time : table.times.emplace_back(jobs)) time = words.integer(what);
    table.times.back()[table.times.size() - 1] = 0;  // Some files have 99999 there.
  }
  if (warn && has_a_shortcut(table.times)) {
    warn(source + ": hopt keeps only neighbours apart, which here is weaker than published");
  }
  return finished(std::move(instance), words);
}

bool looks_like_common_due_date(std::string_view text) {
  return looks_like_pessoa(text) && opening_widths(text) == std::array<std::size_t, 3>{1, 1, 3};
}

Instance parse_common_due_date(std::string_view text, const std::string& source,
                               std::string_view which) {
  constexpr std::int64_t thousandths = 1000;
  constexpr Time longest = 1'000'000'000;
  Words words(text, source);
  const std::int64_t problems = words.integer("the number of problems", 1, limits::jobs);
  Words name(which, source, "-");
  if (name.left_on_line() != 2) {
    throw InputError(fmt::format(
        "{}: this file holds {} problems without due dates; name one as in {}-1-0.4, which is the "
        "first, with all jobs due at 0.4 times their total duration",
        source, problems, fs::path(source).replace_extension().string()));
  }
  const std::int64_t wanted = name.integer("the problem's number in the name", 1, problems);
  const std::int64_t share = name.scaled("the share in the name", thousandths);
  if (share > thousandths) name.fail("the share in the name must be from 0 to 1");
  Instance instance;
  for (std::int64_t problem = 1; problem <= problems; ++problem) {
    Instance each = numbered(words.integer("the number of jobs", 1, limits::jobs), 1);
    Time total = 0;
    for (Job& job : each.jobs) {
      job.durations = {{0, words.integer("the duration of job " + job.id, 0, longest)}};
      job.earliness_weight = words.integer("the earliness weight of job " + job.id);
      job.tardiness_weight = words.integer("the tardiness weight of job " + job.id);
      total += job.durations[0].duration;
    }
    for (Job& job : each.jobs) job.due = total * share / thousandths;
    if (problem == wanted) instance = std::move(each);
  }
  return finished(std::move(instance), words);
}

BenchmarkCase case_named_by(const fs::path& path) {
  if (fs::exists(status_at(path))) return {path};
  const std::string name = (path.extension() == ".txt" ? path.stem() : path.filename()).string();
  for (std::size_t dash = name.find_last_not_of("0123456789.-") + 1; dash + 1 < name.size();
       ++dash) {
    for (const char* extension : {".txt", ""}) {
      const fs::path file = path.parent_path() / (name.substr(0, dash) + extension);
      if (name[dash] == '-' && fs::is_regular_file(status_at(file)))
        return {file, name.substr(dash + 1)};
    }
  }
  return {path};
}

std::string name_in_path(const fs::path& path) {
  if (fs::is_directory(status_at(path)))
    return (fs::absolute(path) / "").lexically_normal().parent_path().filename();
  const auto [file, which] = case_named_by(path);
  return file.stem().string() + (which.empty() ? "" : "-" + which);
}

}  // namespace hopt
