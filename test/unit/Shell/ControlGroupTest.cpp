//===- ControlGroupTest.cpp - Limits of containers ------------------------===//

#include "Shell/ControlGroup.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

using namespace l1c::rt;

namespace {
/// Lays out the files of a system in a scratch folder.
class ControlGroup : public testing::Test {
protected:
  void SetUp() override { ASSERT_NE(mkdtemp(Root.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(Root); }

  void write(const std::string &Path, const std::string &Text) const {
    std::filesystem::path File = Root + Path;
    std::filesystem::create_directories(File.parent_path());
    std::ofstream(File) << Text;
  }
  GroupMemory find() const { return findGroupMemory(Root.c_str()); }

private:
  std::string Root = testing::TempDir() + "/groups-XXXXXX";
};
} // namespace

TEST_F(ControlGroup, ThereMayBeNone) {
  EXPECT_EQ(find().Limit, SIZE_MAX);
  write("/proc/self/cgroup", "0::/\n");
  write("/sys/fs/cgroup/memory.max", "max\n");
  EXPECT_EQ(find().Limit, SIZE_MAX);
}

TEST_F(ControlGroup, TheLeastLimitAboveCounts) {
  write("/proc/self/cgroup", "0::/a/b:c/d\n");
  write("/sys/fs/cgroup/a/b:c/d/memory.max", "max\n");
  write("/sys/fs/cgroup/a/b:c/memory.max", "3000\n");
  write("/sys/fs/cgroup/a/b:c/memory.stat", "anon_thp 1\nanon 200\nfile 9\n");
  write("/sys/fs/cgroup/a/memory.max", "5000\n");
  EXPECT_EQ(find().Limit, 3000U);
  EXPECT_EQ(find().Used, 200U);
  write("/sys/fs/cgroup/memory.high", "1000\n");
  EXPECT_EQ(find().Limit, 1000U);
}

TEST_F(ControlGroup, Version1MayComeLateAndShareItsLine) {
  std::string Others;
  for (int I = 10; I != 40; ++I)
    Others += std::to_string(I) + ":name=x:/" + std::string(300, 'p') + "\n";
  write("/proc/self/cgroup", Others + "4:cpu,memory,pids:/job\n0::/\n");
  write("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "4000\n");
  EXPECT_EQ(find().Limit, 4000U);
  write("/sys/fs/cgroup/memory/job/memory.stat",
        "hierarchical_memory_limit 2000\ntotal_rss 50\n");
  EXPECT_EQ(find().Limit, 2000U);
  EXPECT_EQ(find().Used, 50U);
}

TEST_F(ControlGroup, AContainerSeesOnlyItsOwnPart) {
  write("/proc/self/cgroup", "4:memory:/box/1/inner\n");
  write("/proc/self/mountinfo",
        "1 0 0:1 / /proc rw - proc proc rw\n"
        "2 0 0:2 /box/1 /groups rw shared:3 - cgroup cgroup rw,memory\n");
  write("/groups/inner/memory.limit_in_bytes", "7000\n");
  write("/groups/memory.limit_in_bytes", "8000\n");
  EXPECT_EQ(find().Limit, 7000U);
}
