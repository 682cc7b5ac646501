#include "io/tables/unit_words.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "io/tables/column_names.hpp"
#include "io/text.hpp"
#include "io/units.hpp"

namespace hopt {
namespace {

/// Units whose length depends on a calendar, or that results cannot be given in.
bool is_foreign(std::string_view word) {
  return is_among(word, {"week", "weeks", "wk", "wks", "month", "months", "years", "yrs", "shifts",
                         "workdays", "ms", "msec", "millisecond", "milliseconds"});
}

bool could_end_name(std::string_view word) {
  return word.size() == 1 || is_among(word, {"day", "second", "std", "jour", "ms"});
}

/// "h:mm", "[hh]:mm:ss", "min:sec".
ClockFormat clock_format(const std::string& lower) {
  if (lower.find(':') == npos || lower.find_first_not_of("hoursminutec:[]. ") != npos) {
    return ClockFormat::unstated;
  }
  const char first = lower[lower.find_first_not_of("[ ")];
  if (first == 'h') return ClockFormat::hours;
  return first == 'm' ? ClockFormat::minutes : ClockFormat::unstated;
}

WrittenUnit unit_in_brackets(std::string_view text) {
  if (text == "m") return {.name = "minutes"};
  const std::string lower = lowercased(text);
  if (const ClockFormat clock = clock_format(lower); clock != ClockFormat::unstated) {
    return {.name = clock == ClockFormat::minutes ? "minutes" : "", .clock = clock};
  }
  if (const auto name = time_unit_named(lower)) return {.name = *name};
  std::vector<std::string> words = words_of(text);
  std::erase_if(words, [](auto& word) { return is_among(word, {"in", "decimal", "approx"}); });
  if (words.empty() || is_format_remark(text)) return {};
  const bool per_time = lower.find('/') != npos || std::ranges::count(words, "per") > 0;
  const auto name = time_unit_named(words.back());
  if (name && (per_time || words.size() == 1)) return {.name = *name, .per_time = per_time};
  const auto is_unit = [&](std::string_view word) {
    return (time_unit_named(word) || is_foreign(word)) &&
           (per_time || words.size() == 1 || !could_end_name(word));
  };
  return {.foreign = std::string(std::ranges::any_of(words, is_unit) ? text : "")};
}

std::optional<Suffix> last_bracket(std::string_view text, std::string_view opening,
                                   std::string_view closing) {
  if (!text.ends_with(closing)) return std::nullopt;
  text.remove_suffix(closing.size());
  std::size_t open = text.size();
  for (int depth = 1; depth > 0;) {
    if (open-- == 0) return std::nullopt;
    const std::string_view rest = text.substr(open);
    depth += (rest.starts_with(closing) ? 1 : 0) - (rest.starts_with(opening) ? 1 : 0);
  }
  Suffix suffix{.stem = trimmed(text.substr(0, open)),
                .text = trimmed(text.substr(open + opening.size())),
                .bracketed = true};
  suffix.unit = unit_in_brackets(suffix.text);
  suffix.doubtful = could_end_name(lowercased(suffix.text));
  return suffix;
}

std::string_view last_word(std::string_view text) {
  return text.substr(text.rend() - std::find_if(text.rbegin(), text.rend(), is_gap));
}

std::optional<Suffix> last_unit_word(std::string_view text) {
  text = without_gaps_at_ends(text);
  Suffix suffix{.text = last_word(text)};
  const std::string word = lowercased(suffix.text);
  suffix.unit.name = time_unit_named(word).value_or("");
  if (is_foreign(word)) suffix.unit.foreign = suffix.text;
  if (!suffix.unit.is_stated()) return std::nullopt;
  const std::string_view before = text.substr(0, text.size() - suffix.text.size());
  suffix.stem = without_gaps_at_ends(before);
  const std::string link = lowercased(last_word(suffix.stem));
  const bool linked = link == "in" || link == "per";
  if (linked) {
    suffix.stem = without_gaps_at_ends(suffix.stem.substr(0, suffix.stem.size() - link.size()));
  }
  suffix.unit.per_time = link == "per";
  suffix.doubtful = !linked && could_end_name(word);
  return suffix;
}

}  // namespace

std::optional<Suffix> suffix_of(std::string_view text) {
  for (const auto& [opening, closing] : {std::pair<std::string_view, std::string_view>{"(", ")"},
                                         {"[", "]"},
                                         {"\uFF08", "\uFF09"}}) {
    if (auto bracket = last_bracket(text, opening, closing)) return bracket;
  }
  return last_unit_word(text);
}

bool is_gap(char letter) { return std::string_view(" _-.,/\\:'?*\t\n").find(letter) != npos; }

std::string_view without_gaps_at_ends(std::string_view text) {
  while (!text.empty() && is_gap(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_gap(text.back())) text.remove_suffix(1);
  return trimmed(text);
}

std::vector<std::string_view> split_at(std::string_view text,
                                       const std::vector<std::string_view>& separators) {
  const std::string lower = lowercased(text);
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0, at = 0; at <= text.size(); at = std::max(at + 1, begin)) {
    const auto found = std::ranges::find_if(
        separators, [&](auto each) { return lower.compare(at, each.size(), each) == 0; });
    if (found == separators.end() && at < text.size()) continue;
    if (const auto part = trimmed(text.substr(begin, at - begin)); !part.empty())
      parts.push_back(part);
    if (at < text.size()) begin = at + found->size();
  }
  return parts;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  while (!(text = without_gaps_at_ends(text)).empty()) {
    const std::size_t size = std::ranges::find_if(text, is_gap) - text.begin();
    words.push_back(lowercased(text.substr(0, size)));
    text.remove_prefix(size);
  }
  return words;
}

std::string joined(std::string_view text) {
  std::string key;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text.starts_with("\u00A0")) {
      text.remove_prefix(1);
    } else if (text[0] == '#') {
      key += "no";
    } else if (!is_gap(text[0]) && text[0] != '$' && text[0] != '{' && text[0] != '}') {
      key += lowercased(text[0]);  // The marks left out are those of $p_{j}$.
    }
  }
  return key;
}

bool is_format_remark(std::string_view text) {
  const std::string lower = lowercased(text);
  const bool is_date = lower.find_first_not_of("dmyhst/.-: ") == npos && lower.find('y') != npos &&
                       lower.find('m') != npos;
  return is_date ||
         is_among(lower, {"$",   "€",   "£",   "¥",   "usd",  "eur",   "gbp",    "chf",
                          "cad", "aud", "inr", "jpy", "cny",  "sek",   "pln",    "utc",
                          "j",   "i",   "y/n", "0/1", "date", "local", "yes/no", "optional"});
}

}  // namespace hopt
