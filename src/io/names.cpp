#include "io/names.hpp"

#include <fmt/format.h>

#include "io/text.hpp"
#include "support/spelling.hpp"

namespace hopt {

std::string listed(std::size_t count, std::size_t most,
                   const std::function<std::string(std::size_t)>& item) {
  std::string text;
  for (std::size_t at = 0; at < count && at < most; ++at) text += (at == 0 ? "" : ", ") + item(at);
  return count > most ? fmt::format("{} and {} more", text, count - most) : text;
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known) {
  std::string message = fmt::format("unknown {} {}", kind, in_quotes(name));
  if (known.empty()) return message + "; none is defined";
  const std::string close = close_word(name, known);
  if (!close.empty()) return message + "; the nearest is " + in_quotes(close);
  constexpr std::size_t most_named = 12;
  return message + "; expected one of " +
         listed(known.size(), most_named, [&](auto at) { return in_quotes(known[at]); });
}

int NameIndex::add(std::string_view name) {
  const auto index = static_cast<int>(names_.size());
  exact_.try_emplace(names_.emplace_back(name), index);
  return index;
}

std::optional<int> NameIndex::find(std::string_view name) const {
  const auto found = exact_.find(std::string(name));
  return found == exact_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> NameIndex::find_any_case(std::string_view name) {
  if (const auto exact = find(name)) return exact;
  for (; folded_count_ < std::ssize(names_); ++folded_count_) {
    const auto [entry, is_new] =
        folded_.try_emplace(case_folded(names_[folded_count_]), folded_count_);
    if (!is_new) entry->second.reset();
  }
  const auto found = folded_.find(case_folded(name));
  return found == folded_.end() ? std::nullopt : found->second;
}

}  // namespace hopt
