#!/bin/sh
teak table run.yaml -o table.nc --temperature 400:3000:53 --pressure 1e-6:100:17 \
  --metallicity 1:100:5 --c-to-o 0.25,0.5,0.75

teak table mini-chem.yaml --format mini-chem --metallicity 10 -o mini_chem_IC_10x.txt
