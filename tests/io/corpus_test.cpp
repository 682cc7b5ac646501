#include <gtest/gtest.h>

#include "fuzz_targets.hpp"
#include "support/files.hpp"

namespace hopt {
namespace {

TEST(Corpus, SeedsAreReadAndFindingsDoNoHarm) {
  int files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(HOPT_SOURCE_DIR "/tests/io/corpus")) {
    if (!entry.is_regular_file()) continue;
    SCOPED_TRACE(entry.path().string());
    const bool taken = fuzz(entry.path().parent_path().filename(), read_file(entry.path()));
    EXPECT_TRUE(taken || !entry.path().filename().string().starts_with("seed"));
    ++files;
  }
  EXPECT_GE(files, 6);
}

}  // namespace
}  // namespace hopt
