# Made-up fits, one of each model.
units: {length: cm, quantity: mol, energy: kJ}
phases:
- name: gas
  thermo: ideal-gas
  species: [N2, NO, O2, CO]
- name: soot
  thermo: fixed-stoichiometry
  species:
  - solids: all
- name: wall
  thermo: ideal-surface
  species: [O(wall)]
species:
- name: CO
  composition: {C: 1, O: 1}
  thermo:
    model: Shomate
    reference-pressure: 1 bar
    temperature-ranges: [298, 6000]
    data:
    - [25.5, 6.1, 4.0, -2.6, 0.13, -118.0, 227.3]
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - &fit [3.5, 0, 0, 0, 0, -1040, 3.1]
    - *fit
- name: NO
  composition: {N: 1, O: 1}
  thermo:
    model: NASA9
    temperature-ranges: [200, 6000]
    data:
    - [1.0e+3, 10, 3.5, 1.0e-4, 0, 0, 0, 9900, 5.4]
- name: O2
  composition: {O: 2}
  thermo: {model: constant-cp, T0: 500 K, h0: 6.0, s0: 52.7 cal/mol/K, cp0: 0.031}
- name: O(wall)
  composition: {O: 1}
  thermo: {model: constant-cp}
solids:
- name: soot
  composition: {C: 1}
  thermo: {model: constant-cp, s0: 5.7 J/mol/K, T-max: 4000}
reactions:
- equation: N2 + O2 <=> 2 NO
  rate-constant: {A: 1, b: 0, Ea: 0}
