// The fuzzers' seeds, which include what they have found, without libFuzzer.
#include <iterator>

#include "fuzz/targets.hpp"
#include "support/files.hpp"

namespace teak::testing {
namespace {

TEST(Seeds, WholeOrCutShortGiveASoundSystemOrAnError) {
  constexpr std::size_t cuts = 12;
  const ScratchFolder folder;
  int count = 0;
  for (const auto& seed : std::filesystem::recursive_directory_iterator(TEAK_SAMPLES)) {
    if (!seed.is_regular_file()) continue;
    std::ifstream file(seed.path(), std::ios::binary);
    const std::string input(std::istreambuf_iterator<char>(file), {});
    const std::string target = seed.path().parent_path().filename().string();
    for (std::size_t i = 1; i <= cuts; ++i) {
      EXPECT_NO_THROW(fuzz::run(target, input.substr(0, input.size() * i / cuts), folder.path())) << seed.path() << i;
    }
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace teak::testing
