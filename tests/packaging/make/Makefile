FC = gfortran

host: ../../compatibility/release_0_1.f90
	$(FC) $(shell pkg-config --cflags teak-fortran) $< $(shell pkg-config --libs teak-fortran) -o $@

c_host: ../../compatibility/release_0_1.c
	$(CC) $(shell pkg-config --cflags teak) $< $(shell pkg-config --libs teak) -o $@

# With a compiler that cannot read the installed module, compile its source, in this order.
MODULE = teak_c.f90 teak_text.f90 teak_solvers.f90 teak_views.F90 teak_fields.f90 teak_requests.f90 teak.F90
SOURCE = $(addprefix $(shell pkg-config --variable=fortran_source teak)/,$(MODULE))

host_from_source: ../../compatibility/release_0_1.f90
	$(FC) $(SOURCE) $< $(shell pkg-config --libs teak) -o $@
