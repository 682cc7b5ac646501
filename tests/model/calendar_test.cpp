#include "model/calendar.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/random_instance.hpp"

namespace hopt {
namespace {

/// The calendar's rules, one unit of time after the other.
class UnitCount {
 public:
  /// Past this, the random calendars have nothing new to offer.
  static constexpr Time patience = 1500;

  explicit UnitCount(const Calendar& calendar) : calendar_(&calendar) {}

  [[nodiscard]] bool works(Time time) const {
    return std::none_of(calendar_->breaks.begin(), calendar_->breaks.end(), [&](const Break& each) {
      const Time since = time - each.from;
      return since >= 0 && (each.every ? since % *each.every : since) < each.to - each.from;
    });
  }
  [[nodiscard]] Time after_working(Time time, Time work) const {
    for (const Time last = time + patience; work > 0; ++time) {
      if (time == last) return never;
      work -= works(time) ? 1 : 0;
    }
    return time;
  }
  [[nodiscard]] Time first_room(Time time, Time length) const {
    Time start = time;
    for (const Time last = time + patience; time - start < length; ++time) {
      if (time == last) return never;
      if (!works(time)) start = time + 1;
    }
    return start;
  }

 private:
  const Calendar* calendar_;
};

TEST(WorkingTime, AgreesWithAUnitByUnitCount) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Calendar calendar = fixtures::random_calendar(random, 80);
    if (seed % 5 == 0) calendar.breaks.push_back({-70, -66, 21});
    if (seed % 7 == 0) calendar.breaks.push_back({150, 160, 10});  // It stops for good.
    const WorkingTime table(calendar, 100'000);
    const UnitCount count(calendar);
    for (int draw = 0; draw < 40; ++draw) {
      const Time time = random.below(draw % 2 == 0 ? 200 : 2'000'000'000);
      const Time work = random.below(60);
      const Time length = random.below(20);
      ASSERT_EQ(table.after_working(time, work), count.after_working(time, work)) << seed;
      ASSERT_EQ(table.first_room(time, length), count.first_room(time, length)) << seed;
      const Time next = std::min(table.next_break(time), time + work);
      ASSERT_EQ(count.after_working(time, next - time), next) << seed;
      ASSERT_TRUE(next == time + work || !count.works(next)) << seed;
    }
  }
}

}  // namespace
}  // namespace hopt
