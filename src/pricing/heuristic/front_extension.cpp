// Highway compiles this file once for each instruction set and picks one at run time.
#include "pricing/heuristic/front_extension.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pricing/heuristic/front_extension.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hopt::HWY_NAMESPACE {

template <bool HasBreak>
void extend_with(const Labels& labels, std::span<const FrontArc> arcs, const FrontJob& job,
                 Front& front) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<float, front_size> floats;
  const hn::RebindToSigned<decltype(floats)> ints;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(floats, value); };
  [[maybe_unused]] const auto past_the_break = [&](auto start, auto end, bool pauses) HWY_ATTR {
    const auto meets = hn::And(hn::Gt(end, all(job.break_from)), hn::Lt(start, all(job.break_to)));
    const auto held_from = pauses ? hn::Max(start, all(job.break_from)) : start;
    return hn::Add(end, hn::IfThenElseZero(meets, hn::Sub(all(job.break_to), held_from)));
  };
  for (int lane = 0; lane < front_size; lane += static_cast<int>(hn::Lanes(floats))) {
    const auto lanes = hn::Iota(ints, lane);
    const auto place = hn::ConvertTo(floats, lanes);
    const auto edge =
        hn::IfThenElse(hn::Lt(place, all(front_size - 1)),
                       hn::Add(all(job.first_edge), hn::Mul(place, all(job.width))), all(no_label));
    const auto latest = hn::Min(edge, all(job.latest_end));
    auto values = all(no_label);
    auto ends = hn::Zero(floats);
    auto parents = hn::Zero(ints);
    for (const FrontArc& arc : arcs) {
      const int first = arc.first_label + lane;
      const auto free = hn::Max(hn::LoadU(floats, labels.ends + first), all(job.setup_release));
      auto ready = hn::Add(free, all(arc.setup));
      if constexpr (HasBreak) ready = past_the_break(free, ready, true);
      const auto start = hn::Max(ready, all(job.release));
      auto end = hn::Add(start, all(job.duration));
      if constexpr (HasBreak) end = past_the_break(start, end, job.pausable);
      const auto tardiness = hn::Sub(end, all(job.due));
      const auto lateness = hn::IfThenElseZero(
          hn::Gt(tardiness, hn::Zero(floats)),
          hn::Add(all(job.late_penalty), hn::Mul(tardiness, all(job.tardiness_weight))));
      const auto value =
          hn::Add(hn::Add(hn::LoadU(floats, labels.values + first), lateness), all(arc.cost));
      const auto is_new = hn::Eq(
          hn::And(hn::LoadU(ints, labels.visited + first), hn::Set(ints, job.bit)), hn::Zero(ints));
      const auto allowed = hn::And(hn::Le(end, latest), hn::RebindMask(floats, is_new));
      const auto candidate = hn::IfThenElse(allowed, value, all(no_label));
      const auto better = hn::Lt(candidate, values);
      values = hn::Min(candidate, values);
      ends = hn::IfThenElse(better, end, ends);
      parents = hn::IfThenElse(hn::RebindMask(ints, better),
                               hn::Add(lanes, hn::Set(ints, arc.first_label)), parents);
    }
    hn::Store(values, floats, &front.values[lane]);
    hn::Store(ends, floats, &front.ends[lane]);
    hn::Store(parents, ints, &front.parents[lane]);
  }
}

void extend(const Labels& labels, std::span<const FrontArc> arcs, const FrontJob& job,
            Front& front) {
  if (job.break_from < job.break_to) return extend_with<true>(labels, arcs, job, front);
  extend_with<false>(labels, arcs, job, front);
}

}  // namespace hopt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hopt {

HWY_EXPORT(extend);

void extend_front(const Labels& labels, std::span<const FrontArc> arcs, const FrontJob& job,
                  Front& front) {
  HWY_DYNAMIC_DISPATCH(extend)(labels, arcs, job, front);
}

}  // namespace hopt
#endif
