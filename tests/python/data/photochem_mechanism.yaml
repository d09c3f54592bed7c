# A small mechanism in photochem's dialect. Its heat capacities are constant and its rates are round numbers:
# it is for tests, not for science.
atoms:
- {name: H, mass: 1.008, redox: -0.5}
- {name: O, mass: 15.999, redox: 1}
- {name: He, mass: 4.0026, redox: 0}

species:
- name: H2
  composition: {H: 2}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[30.0, 0, 0, 0, 0, -8.9, 167.0]]}
- name: He
  composition: {He: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[20.8, 0, 0, 0, 0, -6.2, 151.3]]}
- name: H2O
  composition: {H: 2, O: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[38.0, 0, 0, 0, 0, -253.1, 234.8]]}
- name: OH
  composition: {H: 1, O: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[30.0, 0, 0, 0, 0, 28.4, 220.0]]}
- name: H
  composition: {H: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[20.8, 0, 0, 0, 0, 211.8, 139.9]]}
- name: O
  composition: {O: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[21.0, 0, 0, 0, 0, 242.9, 186.5]]}
- name: O1D
  composition: {O: 1}
  thermo: {model: Shomate, temperature-ranges: [0.0, 6000.0], data: [[21.0, 0, 0, 0, 0, 432.7, 182.2]]}

reactions:
- equation: H + H + M <=> H2 + M
  type: three-body
  rate-constant: {A: 1.0e-32, b: 0.0, Ea: 0.0}
- equation: H2 + OH <=> H2O + H
  rate-constant: {A: 1.0e-11, b: 0.0, Ea: 2000.0}
- equation: O + H2 <=> OH + H
  rate-constant: {A: 1.0e-11, b: 0.0, Ea: 4000.0}
- equation: O1D + H2 <=> OH + H
  rate-constant: {A: 1.0e-10, b: 0.0, Ea: 0.0}
- equation: H2O + hv => OH + H
  type: photolysis
