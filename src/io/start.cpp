#include "io/start.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/named_schedule.hpp"
#include "io/names.hpp"

namespace hopt {
namespace {

bool can_run(const Job& job, int line) {
  return std::ranges::find(job.durations, line, &LineDuration::line) != job.durations.end();
}

}  // namespace

Schedule read_start(const std::filesystem::path& path, const Instance& instance,
                    const WarningSink& warn) {
  const std::string source = path.string();
  const std::string text = read_text(path, max_file_bytes, warn);
  const NamedSchedule named = lowercase_extension(path) == ".csv"
                                  ? parse_schedule_csv(text, source)
                                  : named_schedule(JsonDocument(text, source).root());
  const NameIndex lines(instance.lines, &Line::id);
  const NameIndex jobs(instance.jobs, &Job::id);
  Schedule schedule{.lines = std::vector<std::vector<int>>(instance.lines.size())};
  std::vector<bool> kept(instance.jobs.size());
  std::size_t dropped = 0;
  const auto keep = [&](const std::string& id, std::optional<int> line, bool rejected) {
    const auto job = jobs.find(id);
    const bool allowed = job && !kept[*job] &&
                         (rejected ? instance.jobs[*job].reject_penalty.has_value()
                                   : line && can_run(instance.jobs[*job], *line));
    if (allowed) {
      kept[*job] = true;
      (line ? schedule.lines[*line] : schedule.rejected).push_back(*job);
    } else {
      ++dropped;
    }
  };
  for (const NamedLine& line : named.lines) {
    for (const std::string& id : line.jobs) keep(id, lines.find(line.id), false);
  }
  for (const std::string& id : named.rejected) keep(id, std::nullopt, true);
  const auto missing = std::count(kept.begin(), kept.end(), false);
  if (warn && (dropped > 0 || missing > 0)) {
    warn(fmt::format(
        "{}: kept {} of its jobs, dropped {} that the instance no longer has or allows there, "
        "and left {} to place",
        source, std::ssize(kept) - missing, dropped, missing));
  }
  return schedule;
}

}  // namespace hopt
