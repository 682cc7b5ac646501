#include "support/files.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <thread>

#include "hopt/errors.hpp"

namespace hopt {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
 protected:
  void SetUp() override { fs::create_directories(folder); }
  void TearDown() override { fs::remove_all(folder); }

  fs::path folder = fs::temp_directory_path() / ("hopt-files-" + std::to_string(getpid()));
  fs::path file = folder / "file";
};

TEST_F(Files, ReadersNeverSeeAMixOfTwoWriters) {
  const std::string first(100'000, 'a');
  const std::string second(50'000, 'b');
  write_file(file, first);
  const auto rewrite = [&](const std::string& content) {
    for (int round = 0; round < 20; ++round) {
      write_file(file, content);
      const std::string seen = read_file(file);
      EXPECT_TRUE(seen == first || seen == second);
    }
  };
  std::thread other(rewrite, first);
  rewrite(second);
  other.join();
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Files, LinksAndPermissionsAreKept) {
  fs::create_symlink("file", folder / "link");
  write_file(folder / "link", "old");
  const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(file, own);
  write_file(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(read_file(file), "new");
  EXPECT_EQ(fs::status(file).permissions(), own);
}

TEST_F(Files, TheCheckForWritingLeavesNothingBehind) {
  require_writable(folder / "new" / "file");
  EXPECT_TRUE(fs::is_empty(folder));
  write_file(file, "kept");
  EXPECT_THROW(require_writable(folder), InputError);
  EXPECT_THROW(require_writable(file / "below"), InputError);
  EXPECT_THROW(require_writable(folder / std::string(300, 'n')), InputError);
  require_writable(file);
  EXPECT_EQ(read_file(file), "kept");
}

TEST_F(Files, ReadingStopsAtTheLimit) {
  write_file(file, "12345");
  EXPECT_EQ(read_file(file, 5), "12345");
  EXPECT_THROW(read_file(file, 4), InputError);
  EXPECT_THROW(read_file("/dev/zero", 100'000), InputError);
  EXPECT_THROW(read_file(folder), InputError);
}

}  // namespace
}  // namespace hopt
