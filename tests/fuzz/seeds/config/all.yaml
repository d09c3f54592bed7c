thermo: [nasa]
elements: [H, O, N, Fe]
species: all
ions: true
condensation: rainout
condensates: [Fe, H2O(s,l)]
abundances:
  mixture: {H2O: 2, N2: 0.7, Fe(OH)2: 1.0e-3}
extrapolation: polynomial
reference_pressure: 1 atm
janaf: log_kf
method: newton
netcdf: {temperature: T, pressure: p}
profile: profile.csv
