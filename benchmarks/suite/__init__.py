"""teak beside other equilibrium codes. benchmarks/run installs them, and starts this."""
