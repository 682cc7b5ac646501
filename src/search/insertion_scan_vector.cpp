// Highway compiles this file once for each instruction set and picks one at run time.
// It mirrors insertion_scan_scalar.cpp operation for operation, so that both round alike.
#include "search/insertion_scan.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/insertion_scan_vector.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hopt::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, GapBlock::size>;
using Ints = hn::RebindToSigned<Floats>;

HWY_INLINE hn::Vec<Floats> bound_gaps(const ScannedJob& job, const ScannedLine& line,
                                      const GapBlock& gaps, int lane) {
  const Floats floats;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(floats, value); };
  const auto load = [&](const auto& field) HWY_ATTR { return hn::Load(floats, &field[lane]); };
  const auto look_up = [&](const float* table, const auto& families) HWY_ATTR {
    return hn::GatherIndex(floats, table, hn::Load(Ints(), &families[lane]));
  };

  const auto setup_in = look_up(line.setups_into, gaps.family_before);
  const auto setup_out = look_up(line.setups_from, gaps.family_after);
  const auto end_before = load(gaps.end_before);
  const auto setup = load(gaps.setup);
  const auto end =
      hn::Add(hn::Max(all(job.release), hn::Add(end_before, setup_in)), all(line.duration));
  const auto next_ready = hn::Add(end, setup_out);
  const auto closed =
      hn::Or(hn::Gt(end, all(job.latest_end)), hn::Gt(next_ready, all(unreachable_time)));

  const auto delay = hn::Max(hn::Sub(next_ready, load(gaps.start_after)), hn::Zero(floats));
  const auto added_setup = hn::Sub(hn::Add(setup_in, setup_out), setup);
  const auto lateness = hn::Add(all(job.late_penalty),
                                hn::Mul(all(job.tardiness_weight), hn::Sub(end, all(job.due))));
  const auto shortcut = hn::Lt(next_ready, load(gaps.ready_after));
  auto bound = hn::Add(hn::Mul(all(job.setup_price), added_setup), all(line.surcharge));
  bound = hn::Add(bound, hn::IfThenElseZero(hn::Gt(end, all(job.due)), lateness));
  bound = hn::Add(bound, hn::Mul(delay, load(gaps.rate)));
  bound = hn::Add(bound, hn::IfThenElseZero(hn::Gt(delay, load(gaps.slack)), all(job.least_jump)));
  bound = hn::Sub(bound, hn::IfThenElseZero(shortcut, all(line.most_gain)));
  return hn::IfThenElse(closed, all(closed_gap), bound);
}

float bound(const ScannedJob& scanned_job, std::span<const ScannedLine> lines,
            float* HWY_RESTRICT bounds) {
  const Floats floats;
  const auto lanes = static_cast<int>(hn::Lanes(floats));
  const ScannedJob job = scanned_job;  // A copy stays in registers across the stores.
  const auto closed = hn::Set(floats, closed_gap);
  auto least = closed;
  for (const ScannedLine& line : lines) {
    const GapBlock* gaps = line.gaps;
    for (int left = line.gap_count; left > 0; left -= GapBlock::size, ++gaps) {
      for (int lane = 0; lane < GapBlock::size; lane += lanes, bounds += lanes) {
        const auto values =
            lane < left
                ? hn::IfThenElse(hn::FirstN(floats, left - lane < lanes ? left - lane : lanes),
                                 bound_gaps(job, line, *gaps, lane), closed)
                : closed;
        least = hn::Min(least, values);
        hn::StoreU(values, floats, bounds);
      }
    }
  }
  return hn::GetLane(hn::MinOfLanes(floats, least));
}

int select(std::span<const float> bounds, float limit, std::int32_t* indices) {
  const Floats floats;
  const Ints ints;
  const std::size_t lanes = hn::Lanes(floats);
  auto index = hn::Iota(ints, 0);
  std::size_t count = 0;
  for (std::size_t first = 0; first < bounds.size(); first += lanes) {
    const auto chosen = hn::Le(hn::LoadU(floats, &bounds[first]), hn::Set(floats, limit));
    hn::StoreU(hn::Compress(index, hn::RebindMask(ints, chosen)), ints, indices + count);
    count += hn::CountTrue(floats, chosen);
    index = hn::Add(index, hn::Set(ints, static_cast<std::int32_t>(lanes)));
  }
  return static_cast<int>(count);
}

InsertionScan scan() { return {bound, select}; }

}  // namespace hopt::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hopt {

HWY_EXPORT(scan);

InsertionScan vector_scan() { return HWY_DYNAMIC_DISPATCH(scan)(); }

}  // namespace hopt
#endif
