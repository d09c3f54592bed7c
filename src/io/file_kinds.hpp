// Tells NetCDF from text, also in a build that cannot read it.
#pragma once

#include <string>

namespace teak::io {

// By the first bytes of a file, and by the name of one that is yet to be written.
bool holds_netcdf(const std::string& path);
bool is_named_as_netcdf(const std::string& path);

// Throws an Error if teak was built without NetCDF.
void require_netcdf(const std::string& path);

}  // namespace teak::io
