#!/bin/sh
teak solve run.yaml --profile profile.csv -o result.csv --verify

teak species --elements H,O
teak species run.yaml
