#!/bin/sh
# Run this in a copy of its folder.
set -e
teak tea hot_jupiter.atm --thermo nasa -o hot_jupiter.tea
