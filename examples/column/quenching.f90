! Runs the mixed column for six years, and shows where CO and CH4 leave equilibrium.
program quenching
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use mixed_column
  use teak
  implicit none
  type(column) :: air
  real(real64), allocatable :: elements_at_start(:), equilibrium(:, :)
  character(len=256) :: errmsg
  integer :: stat, step, k, shown(2)

  call start_column(air, stat, errmsg)
  call stop_on_failure()
  allocate (elements_at_start, source=elements_in(air))
  do step = 1, 2000
    call step_column(air, 1e5_real64, stat, errmsg)
    call stop_on_failure()
  end do
  allocate (equilibrium, mold=air%tracers)
  call equilibrium_of(air, equilibrium, stat, errmsg)
  call stop_on_failure()

  shown = teak_species_index(air%solver, ['CO ', 'CH4'])
  print '(a9, a7, 4a16)', 'P (bar)', 'T (K)', 'CO (kg/kg)', 'in equilibrium', 'CH4 (kg/kg)', 'in equilibrium'
  do k = 1, size(air%pressure), 5
    print '(es9.1, i7, 4es16.2)', air%pressure(k)/1e5, nint(air%temperature(k)), air%tracers(k, shown(1)), &
      equilibrium(k, shown(1)), air%tracers(k, shown(2)), equilibrium(k, shown(2))
  end do
  print '(/, a, es8.1)', 'Largest relative change of an element:', maxval(abs(elements_in(air)/elements_at_start - 1))
  call teak_destroy(air%solver)

contains

  subroutine stop_on_failure()
    if (stat == teak_success) return
    write (error_unit, '(a)') trim(errmsg)
    stop 1
  end subroutine
end program
