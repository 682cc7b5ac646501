#include <algorithm>
#include <array>

#include "io/tables/tables.hpp"
#include "tables_fixture.hpp"

namespace hopt {
namespace {

class SetupMatrix : public Tables {
 protected:
  std::string jobs = "id,family,duration\n1,A,3\n2,B,4\n";
};

TEST_F(SetupMatrix, SumsAreNoFamilies) {
  const std::string plain = json(jobs, "", "from/to,A,B\nA,0,1\nB,3,0\n");
  for (const char* setups : {"from/to,A,B,Total\nA,0,1,1\nB,3,0,3\nTotal,3,1,4\n",
                             "from/to,A,B\nA,0,1\nB,3,0\nGrand total:,3\n",
                             "from/to,Average,A,B\nA,0.5,0,1\nB,1.5,3,0\n",
                             "from,to,time\nA,B,1\nA,Total,1\nB,A,3\nSum,,4\n"}) {
    EXPECT_EQ(json(jobs, "", setups), plain) << setups;
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("setups: cell"), HasSubstr("as sums"))));
  }
}

TEST_F(SetupMatrix, AFamilyMayBeCalledTotal) {
  Instance instance = read(jobs + "3,TOTAL,5\n", "", ",A,B,Total\nA,0,1,2\nB,3,0,4\nTotal,5,6,0\n");
  EXPECT_THAT(instance.families, ElementsAre("A", "B", "Total"));
  EXPECT_THAT(warnings, IsEmpty());
  instance.jobs.pop_back();
  EXPECT_EQ(parse_tables(format_tables(instance), {}).families, instance.families);
}

TEST_F(SetupMatrix, ColumnsGoByTheirLabelsInAnyOrder) {
  const std::vector<std::array<std::string, 4>> rows{{"from/to", "A", "B", "C"},
                                                     {"A", "0", "1", "2"},
                                                     {"B", "10", "0", "12"},
                                                     {"C", "20", "21", "0"}};
  std::array order{0, 1, 2, 3};
  do {
    std::string setups;
    for (const auto& row : rows) {
      for (const int column : order) setups += row.at(column) + (column == order[3] ? "\n" : ",");
    }
    const Instance instance = read(jobs, "", setups);
    ASSERT_EQ(instance.families.size(), 3U) << setups;
    for (int from = 0; from < 3; ++from) {
      for (int to = 0; to < 3; ++to) {
        const int time = 10 * (instance.families[from][0] - 'A') + instance.families[to][0] - 'A';
        EXPECT_EQ(instance.setup_tables[0].times[from][to], from == to ? 0 : time) << setups;
      }
    }
    EXPECT_THAT(warnings, IsEmpty());
  } while (std::ranges::next_permutation(order).found);
}

}  // namespace
}  // namespace hopt
