#include "io/benchmarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"

namespace hopt {
namespace {

constexpr std::string_view blanks = " \t\n\f\v";

/// The words of a text, whatever space and line breaks lie between them.
class Words {
 public:
  Words(std::string_view text, const std::string& source) : text_(text), source_(source) {}

  [[nodiscard]] bool done() { return peek().empty(); }

  /// Takes the words of `heading`, in any letter case, if they come next.
  bool take(std::string_view heading) {
    const std::size_t before = at_;
    for (Words wanted(heading, source_); !wanted.done();) {
      if (lowercased(next()) == lowercased(wanted.next())) continue;
      at_ = before;
      return false;
    }
    return true;
  }

  void expect(std::string_view heading) {
    if (!take(heading)) fail_expected(in_quotes(heading));
  }

  void skip_past(std::string_view heading) {
    while (!take(heading)) {
      if (next().empty()) fail_expected(in_quotes(heading));
    }
  }

  std::int64_t integer(std::string_view what, std::int64_t low = 0,
                       std::int64_t high = limits::time) {
    const std::string_view word = peek();
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size()) fail_expected(what);
    if (value < low || value > high) {
      fail(fmt::format("{} must be from {} to the limit of {}, not {}", what, low, high, value));
    }
    next();
    return value;
  }

  [[noreturn]] void fail_expected(std::string_view what) {
    fail(fmt::format("expected {}, not {}", what,
                     done() ? "the end of the file" : in_quotes(peek())));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    const std::string_view before = text_.substr(0, at_);
    throw InputError(fmt::format("{}:{}: {}", source_,
                                 1 + std::count(before.begin(), before.end(), '\n'), cause));
  }

 private:
  std::string_view peek() {
    at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size());
    return text_.substr(at_, text_.find_first_of(blanks, at_) - at_);
  }

  std::string_view next() {
    const std::string_view word = peek();
    at_ += word.size();
    return word;
  }

  std::string_view text_;
  const std::string& source_;
  std::size_t at_ = 0;
};

/// Durations, weights and due dates, each list under its heading if the format has any.
Instance read_jobs(Words& words, std::size_t jobs, int lines, bool headings) {
  validate_size(jobs, lines, 0, 0);
  Instance instance;
  for (int line = 0; line < lines; ++line)
    instance.lines.push_back({.id = fmt::format("L{}", line + 1)});
  if (headings) words.expect("Process Times:");
  for (std::size_t index = 0; index < jobs; ++index) {
    Job& job = instance.jobs.emplace_back(Job{.id = fmt::format("J{}", index + 1)});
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

/// One family for each job, and a last one for the line's state at the start.
void read_setups(Words& words, Instance& instance) {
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
  for (Job& job : instance.jobs) {
    job.family = static_cast<int>(instance.families.size());
    instance.families.push_back(job.id);
  }
  instance.families.emplace_back("start");
  instance.lines[0].setup_table = 0;
  instance.lines[0].initial_family = static_cast<int>(jobs);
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

Instance parse_wtsds(std::string_view text, const std::string& source) try {
  Words words(text, source);
  words.skip_past("Problem Size:");
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::families - 1);
  words.skip_past("Begin Problem Specification");
  Instance instance = read_jobs(words, jobs, 1, true);
  instance.setup_weight = 0;
  words.expect("Setup Times:");
  read_setups(words, instance);
  return finished(std::move(instance), words);
} catch (const InvalidInstance& error) {
  throw InputError(source + ": " + error.what());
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

Instance parse_pessoa(std::string_view text, const std::string& source, int lines) try {
  Words words(text, source);
  const std::int64_t jobs = words.integer("the number of jobs", 1, limits::jobs);
  return finished(read_jobs(words, jobs, lines, false), words);
} catch (const InvalidInstance& error) {
  throw InputError(source + ": " + error.what());
}

}  // namespace hopt
