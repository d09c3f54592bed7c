target_sources(
  teak
  PRIVATE abundance_tables.cpp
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
)
target_sources(teak PRIVATE tables.cpp tables_fits.cpp tables_ladder.cpp tables_newton.cpp)
