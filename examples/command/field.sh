#!/bin/sh
ncgen -o field.nc field.cdl

teak solve run.yaml --profile field.nc -o result.nc

OMP_NUM_THREADS=1 mpiexec -n 2 teak solve run.yaml --profile field.nc -o result.nc
