#include "records/run.hpp"

#include <fmt/format.h>

#include <charconv>

#include "support/random.hpp"

namespace hopt {

std::string name_of(RunBudget::Kind kind) {
  if (kind == RunBudget::Kind::iterations) return "iterations";
  return kind == RunBudget::Kind::search_time ? "search_time" : "time_limit";
}

std::string describe(const RunBudget& budget, double time_scale) {
  if (budget.kind == RunBudget::Kind::iterations)
    return fmt::format("{:.0f} iterations", budget.value);
  return fmt::format("{} s{}", scaled(budget.value, time_scale),
                     budget.kind == RunBudget::Kind::search_time ? " of search" : "");
}

std::string describe(const PlannedRun& run, double time_scale) {
  return fmt::format("{}, {}, {}, trial {}", run.instance.name, run.method.label,
                     describe(run.budget, time_scale), run.trial);
}

double scaled(double seconds, double time_scale) {
  const std::string text = fmt::format("{:.9g}", seconds * time_scale);
  std::from_chars(text.data(), text.data() + text.size(), seconds);
  return seconds;
}

std::string content_hash(std::string_view text) {
  std::uint64_t hash = text.size();
  for (const unsigned char byte : text) hash = scramble(hash + byte + 1);
  return fmt::format("{:016x}", hash);
}

std::string file_name_of(std::string_view name) {
  constexpr std::size_t longest = 40;
  std::string safe(name.substr(0, longest));
  for (char& letter : safe) {
    const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                       (letter >= '0' && letter <= '9') ||
                       (letter == '-' && &letter != safe.data());
    if (!plain) letter = '_';
  }
  return safe;
}

std::string run_id(const PlannedRun& run, double time_scale) {
  const double scale = run.budget.kind == RunBudget::Kind::iterations ? 1 : time_scale;
  std::string text;
  // Lengths keep the words apart, whatever they hold.
  const auto add = [&](const char* key, const std::string& word) {
    text += fmt::format("{} {}:{}\n", key, word.size(), word);
  };
  const auto add_number = [&](const char* key, auto number) {
    add(key, fmt::format("{}", number));
  };
  add("instance", run.instance.hash);
  add("method", run.method.name);
  for (const std::string& word : run.method.command) add("word", word);
  for (const auto& [name, value] : run.method.parameters) {
    add("parameter", name);
    add("value", value);
  }
  if (run.method.grace_seconds) add_number("grace", *run.method.grace_seconds);
  if (run.method.memory_limit) add_number("memory", *run.method.memory_limit);
  for (const int status : run.method.success_statuses) add_number("success", status);
  add("budget", name_of(run.budget.kind));
  add_number("value", scale == 1 ? run.budget.value : scaled(run.budget.value, scale));
  for (const double seconds : run.budget.snapshots) add_number("snapshot", scaled(seconds, scale));
  add_number("seed", run.seed);
  add_number("ranks", run.ranks);
  add_number("threads", run.threads);
  if (run.target) add_number("target", *run.target);
  return content_hash(text);
}

}  // namespace hopt
