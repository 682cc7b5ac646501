#include "report/escape.hpp"

#include <gtest/gtest.h>

namespace hopt::report {
namespace {

TEST(Escape, KeepsMarkupAsText) {
  EXPECT_EQ(escape_xml("<a b=\"c\">&'é"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;é");
  EXPECT_EQ(escape_markdown("a|b_*<c>"), "a\\|b\\_\\*&lt;c&gt;");
  EXPECT_EQ(escape_latex("5% a_b \\x [é]"), "5\\% a\\_b \\textbackslash{}x {[}é{]}");
  EXPECT_EQ(gnuplot_string("a\"`b`\n"), "\"a\\042\\140b\\140 \"");
}

TEST(Escape, MendsWhatXmlForbids) {
  EXPECT_EQ(escape_xml("a\x01z"), "a z");
  for (const char* broken : {"\xFF", "\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\uFFFF"}) {
    EXPECT_EQ(escape_xml(broken), "\uFFFD");
  }
}

TEST(Abbreviate, CountsCharactersAndKeepsBothEnds) {
  EXPECT_EQ(abbreviate("äöüß", 4), "äöüß");
  EXPECT_EQ(abbreviate("Größe-123456", 7), "Grö…456");
}

}  // namespace
}  // namespace hopt::report
