target_sources(
  teak
  PRIVATE builtin.cpp
          cantera.cpp
          cantera_file.cpp
          cantera_species.cpp
          checks.cpp
          chemkin.cpp
          columns.cpp
          elements.cpp
          fits.cpp
          formats.cpp
          formula.cpp
          nasa_glenn.cpp
          units.cpp
          yaml_document.cpp
          yaml_value.cpp
)

# The built-in data becomes string literals, so that no host has to find a file.
foreach(table nasa_glenn asplund2009 asplund2021)
  file(READ ${PROJECT_SOURCE_DIR}/data/${table}.txt ${table})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/${table}.txt)
endforeach()
configure_file(builtin_text.cpp.in builtin_text.cpp @ONLY)
target_sources(teak PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/builtin_text.cpp)

# Tables, and the files of other equilibrium codes.
target_sources(teak PRIVATE fastchem.cpp fastchem_records.cpp gdata.cpp janaf.cpp janaf_fit.cpp janaf_table.cpp
                            spline.cpp vulcan.cpp)
