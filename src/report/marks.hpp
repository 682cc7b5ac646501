// Reasons to read a figure with care. A figure bears the marks of every run behind it.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace hopt::report {

enum class Mark {
  partial,
  over_budget,
  starved,
  retried,
  mixed,
  no_schedule,
  capped,
  warned,
  extra_cores,
  refuted,
  own_best
};

class Marks {
 public:
  Marks() = default;
  explicit Marks(Mark mark, bool applies = true) : bits_(applies ? bit(mark) : 0) {}

  [[nodiscard]] bool has(Mark mark) const { return (bits_ & bit(mark)) != 0; }

  [[nodiscard]] Marks without(Mark mark) const { return Marks(bits_ & ~bit(mark)); }

  Marks& operator|=(Marks other) {
    bits_ |= other.bits_;
    return *this;
  }

  friend Marks operator|(Marks one, Marks other) { return one |= other; }

 private:
  explicit Marks(unsigned bits) : bits_(bits) {}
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

inline constexpr std::array<MarkStyle, 11> mark_styles{{
    {Mark::partial, "†", "\\dagger", "incomplete",
     "Some runs failed or are missing; the figure is of the others."},
    {Mark::over_budget, "‡", "\\ddagger", "over budget",
     "Some runs took longer than their budget."},
    {Mark::starved, "§", "\\mathsection", "starved",
     "Some runs were starved: they had to wait for their cores."},
    {Mark::retried, "‖", "\\|", "retried", "Some runs had failed before, and were run again."},
    {Mark::mixed, "¶", "\\mathparagraph", "mixed",
     "The runs compared come from different processors, commits or versions of an outside solver."},
    {Mark::no_schedule, "∅", "\\emptyset", "no schedule",
     "Some runs found no schedule, which is a result too; any figure is of the others."},
    {Mark::capped, "◊", "\\diamond", "capped",
     "Some recombinations met their cap on time or nodes, and might have gained more."},
    {Mark::warned, "△", "\\triangle", "warned",
     "Some runs gave a warning, which the table of irregular runs quotes."},
    {Mark::extra_cores, "⊕", "\\oplus", "extra cores",
     "Some runs used more cores than they were given."},
    {Mark::refuted, "⊗", "\\otimes", "refuted",
     "Some runs claimed a bound above a known cost. One above a checked schedule's does not "
     "count."},
    {Mark::own_best, "∗", "\\ast", "to best found",
     "Some instances have no given best known cost, and are compared with the best found."},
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

/// For a figure's key and runs.csv, such as "incomplete, starved".
inline std::string words_of(Marks marks) {
  std::string words;
  for (const MarkStyle& style : mark_styles) {
    if (marks.has(style.mark)) words.append(words.empty() ? "" : ", ").append(style.words);
  }
  return words;
}

}  // namespace hopt::report
