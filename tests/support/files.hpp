// Files for tests: scratch folders, and the outside data.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace teak::testing {

// A path below the folder that TEAK_REFERENCE_DATA names, such as "data/nasa/thermo.inp".
inline std::string reference_path(std::string_view relative) {
  const char* folder = std::getenv("TEAK_REFERENCE_DATA");
  return folder != nullptr && *folder != '\0' ? (std::filesystem::path(folder) / relative).string() : std::string();
}

#define TEAK_SKIP_WITHOUT_REFERENCE_DATA() \
  if (::teak::testing::reference_path("data").empty()) GTEST_SKIP() << "TEAK_REFERENCE_DATA is not set"

class ScratchFolder {
 public:
  ScratchFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "teak-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    folder_ = pattern;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string path(std::string_view name = "") const { return (folder_ / name).string(); }

  // Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace teak::testing
