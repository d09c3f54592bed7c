! A Fortran host of teak 0.1. Frozen: later releases must build and run it as it is.
program release_0_1
  use, intrinsic :: iso_c_binding, only: c_ptr
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use teak, only: teak_solver, teak_create_from_yaml, teak_destroy, teak_solve, teak_verify, teak_species_index, &
                  teak_species_name, teak_success, teak_unusable, teak_run_on_calling_thread
  implicit none
  type(teak_solver) :: solver
  real(real64) :: temperature(4, 4, 4), pressure(4), x(4, 4, 4, 5)
  real(real32) :: methane(1), cp
  integer :: status(4, 4, 4), stat, i
  character(len=200) :: errmsg

  call teak_create_from_yaml(solver, 'species: [H2, He, H2O, CO, CH4]', stat, errmsg)
  call require(stat == teak_success .and. teak_species_name(solver, 4) == 'CO')
  temperature = reshape([(2025 - 25*i, i=1, 64)], shape(temperature))
  pressure = 1e5
  call teak_solve(solver, temperature, pressure, x, status=status, stat=stat, errmsg=errmsg)
  call require(stat == teak_success .and. all(status >= 0))
  call require(x(1, 1, 1, 4) > 100*x(1, 1, 1, 5) .and. x(4, 4, 4, 5) > 100*x(4, 4, 4, 4))
  call teak_verify(solver, temperature, pressure, x, stat=stat, errmsg=errmsg)
  call require(stat == teak_success)

  call teak_solve(solver, 2000.0_real32, 1e5_real32, methane, species=[teak_species_index(solver, 'CH4')], cp=cp, &
                  execution=teak_run_on_calling_thread)
  call require(abs(methane(1)/x(1, 1, 1, 5) - 1) < 1e-6 .and. cp > 1e4 .and. cp < 2e4)
  call teak_solve(solver, temperature, pressure, x(:, :, :, :4), stat=stat)
  call require(stat == teak_unusable)
  call teak_destroy(solver)

contains

  subroutine require(holds)
    logical, intent(in) :: holds
    if (holds) return
    print '(2a)', 'failed: ', trim(errmsg)
    error stop
  end subroutine
end program
