species: [H2_ref, He, H2O1, CO, NO, HS, "C2H2,acetylene", Na+, e-, H2O(s), graphite]
abundances: {solar: asplund2021, metallicity: 10, c_to_o: 0.9, c_to_o_by: both}
outputs: [cp, gamma]
tolerance: 1e-8
