target_sources(
  teak
  PRIVATE checks.cpp
          elements.cpp
          fits.cpp
          formats.cpp
          formula.cpp
)
