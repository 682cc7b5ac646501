#include "harness/instance_groups.hpp"

#include <fmt/format.h>

#include <regex>

namespace hopt {
namespace {

// std::regex recurses for each letter, and would overflow the stack on long texts.
constexpr std::size_t most_letters = 255;

std::regex compiled(const Yaml& pattern) {
  if (pattern.one_line().size() > most_letters) {
    pattern.fail(fmt::format("a pattern has at most {} characters", most_letters));
  }
  try {
    return std::regex(pattern.one_line());
  } catch (const std::regex_error& error) {
    pattern.fail(fmt::format("this is no regular expression: {}", error.what()));
  }
}

/// What the parentheses hold, or the whole match if there are none.
std::string group_in(const std::string& name, const std::regex& pattern) {
  std::smatch match;
  if (!std::regex_search(name, match, pattern)) return {};
  if (match.size() == 1) return match.str();
  std::string group;
  for (std::size_t part = 1; part < match.size(); ++part) {
    if (match.length(part) > 0) group += (group.empty() ? "" : " ") + match.str(part);
  }
  return group;
}

}  // namespace

void assign_groups(const Yaml& entry, const Yaml& experiment, std::vector<ListedInstance>& listed) {
  const Yaml* pattern = entry.find("group_pattern");
  if (const Yaml* group = entry.find("group")) {
    if (pattern != nullptr) pattern->fail("give a group or a group_pattern, not both");
    for (ListedInstance& each : listed) each.info.group = group->one_line();
    return;
  }
  if (pattern == nullptr) pattern = experiment.find("group_pattern");
  if (pattern == nullptr) return;
  const std::regex expression = compiled(*pattern);
  for (ListedInstance& each : listed) {
    each.info.group = group_in(each.info.name, expression);
    if (!each.info.group.empty()) continue;
    pattern->fail(fmt::format("this finds no group in {}; change it, or give that instance a group",
                              in_quotes(each.info.name)));
  }
}

}  // namespace hopt
