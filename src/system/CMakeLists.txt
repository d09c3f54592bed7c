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
