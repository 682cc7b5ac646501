// Highway compiles this file once for each instruction set and picks one at run time.
#include "search/beam/best_successor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/beam/best_successor.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hopt::HWY_NAMESPACE {

void take_best(std::span<const Successor> successors, const float* ready, float* values) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<float, block_cells> floats;
  for (int lane = 0; lane < block_cells; lane += static_cast<int>(hn::Lanes(floats))) {
    const auto cells = hn::Iota(floats, lane);
    auto best = hn::LoadU(floats, values + lane);
    for (const Successor& next : successors) {
      const auto low = hn::LoadU(floats, ready + next.offset + lane);
      const auto high = hn::LoadU(floats, ready + next.offset + lane + 1);
      const auto value = hn::Add(hn::Add(low, hn::Set(floats, next.cost)),
                                 hn::Mul(hn::Sub(high, low), hn::Set(floats, next.fraction)));
      best =
          hn::Min(best, hn::IfThenElseZero(hn::Ge(cells, hn::Set(floats, next.first_cell)), value));
    }
    hn::StoreU(best, floats, values + lane);
  }
}

}  // namespace hopt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hopt {

HWY_EXPORT(take_best);

void take_best_successor(std::span<const Successor> successors, const float* ready, float* values) {
  HWY_DYNAMIC_DISPATCH(take_best)(successors, ready, values);
}

}  // namespace hopt
#endif
