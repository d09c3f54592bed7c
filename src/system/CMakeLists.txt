teak_add_layer(
  system
  abundance_tables.cpp
  catalogue.cpp
  chemistry.cpp
  composition.cpp
  config.cpp
  data.cpp
  names.cpp
  overlay.cpp
  quantities.cpp
  selection.cpp
  spelling.cpp
  tables.cpp
  tables_fits.cpp
  tables_ladder.cpp
  tables_newton.cpp)
target_link_libraries(teak_system PRIVATE ${teak_yaml_target})
