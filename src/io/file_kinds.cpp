#include "io/file_kinds.hpp"

#include <filesystem>
#include <fstream>

#include "text/text.hpp"

namespace teak::io {

void require_netcdf([[maybe_unused]] const std::string& path) {
#ifndef TEAK_HAS_NETCDF
  text::fail(path, 0, "this teak was built without NetCDF; install its C library, and configure teak again");
#endif
}

bool holds_netcdf(const std::string& path) {
  std::error_code unreadable;
  if (!std::filesystem::is_regular_file(path, unreadable)) return false;  // looking would empty a pipe
  std::string start(4, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == "CDF\1" || start == "CDF\2" || start == "CDF\5" || start == "\211HDF";
}

bool is_named_as_netcdf(const std::string& path) {
  const std::string ending = text::lower_case(std::filesystem::path(path).extension().string());
  return ending == ".nc" || ending == ".nc4" || ending == ".cdf" || ending == ".netcdf";
}

}  // namespace teak::io
