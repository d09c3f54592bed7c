# Made-up fits in photochem's dialect.
atoms:
- {name: H, mass: 1.0}
- {name: O, mass: 16.0}
species:
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: Shomate
    temperature-ranges: [0.0, 6000.0]
    data:
    - [33.0, 0, 0, 0, 0, -251.7, 229.0]
- name: H2Oaer
  composition: {H: 2, O: 1}
  condensate: true
  thermo:
    model: Shomate
    temperature-ranges: [0.0, 647.0]
    data:
    - [60.0, 0, 0, 0, 0, -303.4, 143.3]
