!> Thermochemical equilibrium as a scheme of the Common Community Physics Package.
module teak_chemistry
#ifdef TEAK_KINDS_FROM_MACHINE
  use machine, only: kind_phys
#else
  use ccpp_kinds, only: kind_phys
#endif
  use teak, only: teak_create, teak_destroy, teak_run_on_calling_thread, teak_solve, teak_solver, teak_species_count
  implicit none
  private
  public :: teak_chemistry_init, teak_chemistry_run, teak_chemistry_finalize

  ! Only init and finalize change it, so the host's threads may run their blocks at once.
  type(teak_solver), save :: solver

contains

  !> \section arg_table_teak_chemistry_init Argument Table
  !! \htmlinclude teak_chemistry_init.html
  subroutine teak_chemistry_init(config_path, species_count, errmsg, errflg)
    character(len=*), intent(in) :: config_path
    integer, intent(in) :: species_count
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg
    character(len=80) :: counts

    call teak_destroy(solver)
    call teak_create(solver, config_path, errflg, errmsg)
    if (errflg == 0 .and. species_count /= teak_species_count(solver)) then
      write (counts, '(a, i0, a, i0)') ' has ', teak_species_count(solver), ' species, but the host has ', species_count
      errmsg = trim(config_path)//counts
      errflg = 1
      call teak_destroy(solver)
    end if
    if (errflg /= 0) errmsg = 'teak_chemistry_init: '//errmsg
  end subroutine teak_chemistry_init

  !> \section arg_table_teak_chemistry_run Argument Table
  !! \htmlinclude teak_chemistry_run.html
  subroutine teak_chemistry_run(columns, temperature, pressure, mole_fractions, mean_molar_mass, errmsg, errflg)
    integer, intent(in) :: columns
    real(kind_phys), intent(in) :: temperature(:, :)
    real(kind_phys), intent(in) :: pressure(:, :)
    real(kind_phys), intent(out) :: mole_fractions(:, :, :)
    real(kind_phys), intent(out) :: mean_molar_mass(:, :)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg

    call teak_solve(solver, temperature(:columns, :), pressure(:columns, :), mole_fractions(:columns, :, :), &
                    mean_molar_mass=mean_molar_mass(:columns, :), execution=teak_run_on_calling_thread, &
                    stat=errflg, errmsg=errmsg)
    if (errflg /= 0) errmsg = 'teak_chemistry_run: '//errmsg
  end subroutine teak_chemistry_run

  !> \section arg_table_teak_chemistry_finalize Argument Table
  !! \htmlinclude teak_chemistry_finalize.html
  subroutine teak_chemistry_finalize(errmsg, errflg)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg

    call teak_destroy(solver)
    errmsg = ''
    errflg = 0
  end subroutine teak_chemistry_finalize
end module teak_chemistry
