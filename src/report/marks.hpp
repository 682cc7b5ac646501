// Reasons to read a figure with care. A figure bears the marks of every run behind it.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace hopt::report {

enum class Mark { partial, over_budget, starved, retried, mixed };

class Marks {
 public:
  Marks() = default;
  explicit Marks(Mark mark, bool applies = true) : bits_(applies ? bit(mark) : 0) {}

  [[nodiscard]] bool has(Mark mark) const { return (bits_ & bit(mark)) != 0; }

  [[nodiscard]] Marks without(Mark mark) const {
    Marks rest = *this;
    rest.bits_ &= ~bit(mark);
    return rest;
  }

  Marks& operator|=(Marks other) {
    bits_ |= other.bits_;
    return *this;
  }

  friend Marks operator|(Marks one, Marks other) { return one |= other; }

 private:
  static unsigned bit(Mark mark) { return 1U << static_cast<unsigned>(mark); }

  unsigned bits_ = 0;
};

struct MarkStyle {
  Mark mark;
  std::string_view symbol;
  std::string_view latex;  ///< In math mode.
  std::string_view words;  ///< Where a symbol will not do: in CSV files and a figure's key.
  std::string_view note;
};

inline constexpr std::array<MarkStyle, 5> mark_styles{{
    {Mark::partial, "†", "\\dagger", "incomplete",
     "Some runs failed or are missing; the figure is of the others."},
    {Mark::over_budget, "‡", "\\ddagger", "over budget",
     "Some runs took longer than their budget."},
    {Mark::starved, "§", "\\mathsection", "starved",
     "Some runs were starved: they had to wait for their cores."},
    {Mark::retried, "‖", "\\|", "retried", "Some runs had failed before, and were run again."},
    {Mark::mixed, "¶", "\\mathparagraph", "mixed",
     "The runs compared come from different processors, commits or versions of an outside solver."},
}};

/// The symbols of the marks, in one of their spellings.
inline std::string symbols_of(Marks marks,
                              std::string_view MarkStyle::*spelling = &MarkStyle::symbol) {
  std::string symbols;
  for (const MarkStyle& style : mark_styles) {
    if (marks.has(style.mark)) symbols += style.*spelling;
  }
  return symbols;
}

}  // namespace hopt::report
