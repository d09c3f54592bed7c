# The built-in data becomes string literals, so that no host has to find a file.
foreach(table nasa_glenn asplund2009 asplund2021)
  file(READ ${PROJECT_SOURCE_DIR}/data/${table}.txt ${table})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/${table}.txt)
endforeach()
configure_file(builtin_text.cpp.in builtin_text.cpp @ONLY)

teak_add_layer(
  thermo
  builtin.cpp
  cantera.cpp
  cantera_file.cpp
  cantera_species.cpp
  checks.cpp
  chemkin.cpp
  columns.cpp
  elements.cpp
  fastchem.cpp
  fastchem_records.cpp
  fits.cpp
  formats.cpp
  formula.cpp
  gdata.cpp
  janaf.cpp
  janaf_fit.cpp
  janaf_table.cpp
  nasa_glenn.cpp
  spline.cpp
  units.cpp
  vulcan.cpp
  yaml_document.cpp
  yaml_value.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/builtin_text.cpp)
target_link_libraries(teak_thermo PRIVATE Eigen3::Eigen ${teak_yaml_target})
