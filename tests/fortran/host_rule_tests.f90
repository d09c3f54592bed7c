! The eight rules of docs/coupling.md, as a Fortran host meets them.
module host_rule_tests
  use, intrinsic :: iso_fortran_env, only: real32
  use checks
  implicit none
  private
  public :: run_host_rule_test

  integer, parameter :: columns = 37, levels = 12
  type(teak_solver) :: solver
  real(wp) :: t(columns, levels), p(columns, levels), x(columns, levels, gases), y(columns, levels, gases)

contains

  subroutine run_host_rule_test(name)
    character(len=*), intent(in) :: name

    if (index(name, 'HostsKokkos') > 0) call host_starts_kokkos()
    solver = solar_gas()
    call fill_atmosphere(t, p)
    select case (name)
    case ('Rules.WithoutStatARefusalGivesNaNsAndNeverStops'); call without_stat()
    case ('Rules.ARepeatedCallAllocatesNothing'); call allocations()
    case ('Rules.TheHostsThreadsShareASolver'); call shared_solver()
    case ('Rules.AColumnsBitsDependOnThatColumnAlone'); call reproducibility()
    case ('Rules.ExtremeAndBadInputRaisesNoTrap'); call traps()
    case ('Rules.TheFloatingPointModeIsKept'); call floating_point_mode()
    case ('Rules.PaddingIsNeitherReadNorWritten'); call padding()
    case ('Rules.TheHostsKokkosIsUsedAndLeftRunning'); call hosts_kokkos()
    case ('Rules.CompositionIsGlobalOrPerCell'); call compositions()
    case ('Rules.TheElementsOfTracersAreConserved'); call tracers()
    case ('Rules.TheHostsDataIsUsedAsGiven'); call host_data()
    end select
    call teak_destroy(solver)
  end subroutine

  subroutine without_stat()
    type(teak_solver) :: missing
    real(real32) :: cell(gases)
    integer :: status(columns, levels)

    x = 7
    call teak_solve(solver, t, p, x(:, :, ::2), status=status)
    call check(all(is_quiet_nan(x(:, :, ::2))) .and. all(status == teak_bad_input), 'a wrong shape')
    call check(all(same_bits(x(:, :, 2::2), 7.0_wp)), 'only the section is written')
    call teak_create(missing, 'absent.yaml')
    call teak_solve(missing, 1000.0_real32, 1e5_real32, cell)
    call check(all(is_quiet_nan(real(cell, wp))) .and. teak_species_count(missing) == 0, 'a missing file')
    call teak_destroy(missing)
  end subroutine

  subroutine allocations()
    real(wp) :: cp(columns, levels)
    integer :: before, execution, repeat

    if (allocation_count() < 0) call skip()
    call check(allocation_count() > 0, 'making the solver was counted')
    call teak_solve(solver, t, p, y)
    do execution = teak_run_on_threads, teak_run_on_calling_thread
      do repeat = 1, 2
        before = allocation_count()
        call teak_solve(solver, t(::2, levels:1:-1), p(::2, levels:1:-1), x(::2, :, 2:6:2), species=[3, 1, 2], &
                        tracers=y(::2, :, :), cp=cp(::2, :), execution=execution, stat=stat, errmsg=errmsg)
      end do
      before = allocation_count() - before
      call check(before == 0 .and. stat == teak_success, 'a call on sections allocates nothing')
    end do
  end subroutine

  subroutine shared_solver()
    character(len=80) :: messages(columns)
    character(len=3) :: wanted
    integer :: i

    call teak_solve(solver, t, p, x)
    !$omp parallel do num_threads(4) schedule(static, 1)
    do i = 1, columns, 3
      call teak_solve(solver, t(i:min(i + 2, columns), :), p(i:min(i + 2, columns), :), y(i:min(i + 2, columns), :, :))
    end do
    call check(all(same_bits(y, x)), 'blocks inside a parallel region give the bits of one call')

    !$omp parallel do num_threads(4) schedule(static, 1) private(wanted)
    do i = 1, columns
      block
        type(teak_solver) :: missing
        write (wanted, '(a, i2.2)') 'Q', i
        call teak_create(missing, wanted, errmsg=messages(i))
        if (index(messages(i), wanted) > 0) messages(i) = ''
      end block
    end do
    call check(all(messages == ''), 'each thread gets its own error')
  end subroutine

  subroutine reproducibility()
    integer :: i, k, width

    t(5, ::2) = 120  ! such jumps send a column down the robust path
    call teak_solve(solver, t, p, x)
    do width = 1, 11, 5
      y = 0
      do i = 1, columns, width
        associate (last => min(i + width - 1, columns))
          call teak_solve(solver, t(i:last, :), p(i:last, :), y(i:last, :, :), execution=teak_run_on_calling_thread)
        end associate
      end do
      call check(all(same_bits(y, x)), 'in blocks of any size')
    end do
    call teak_solve(solver, t(columns:1:-1, :), p(columns:1:-1, :), y)
    call check(all(same_bits(y(columns:1:-1, :, :), x)), 'in other lanes')
    associate (top_first => [(k, k=levels, 1, -1)])
      call teak_solve(solver, t(:, top_first), p(:, top_first), y)
      call check(all(same_bits(y(:, top_first, :), x)), 'with the top level first')
    end associate
    t(2::2, :) = poison()
    call teak_solve(solver, t, p, y)
    call check(all(same_bits(y(::2, :, :), x(::2, :, :))), 'beside failed columns')
  end subroutine

  subroutine traps()
    real(wp) :: elements(columns, 1, 6), cp(columns, levels)
    real(real32) :: single(columns, levels, gases)
    integer :: status(columns, levels)

    t(1, :) = [100, 20000, 100, 6000, 300, 10, 100000, 150, 9000, 100, 200, 100]
    p(2, :) = [1e13_wp, 1e8_wp, 1e-25_wp, 1e-7_wp, 1e8_wp, 1e-7_wp, 1.0_wp, 1.0_wp, 1e-20_wp, 1e10_wp, 1e3_wp, 1e2_wp]
    t(3, :4) = [poison(), 0.0_wp, -5.0_wp, huge(1.0_wp)]
    p(4, :3) = [poison(), 0.0_wp, tiny(1.0_wp)]
    elements = 1
    elements(5, 1, :) = [1.0_wp, 0.0_wp, 1e-30_wp, 0.0_wp, 1e-30_wp, 1.0_wp]
    elements(6, 1, :) = 1e300_wp
    elements(7, 1, :) = 0
    elements(8, 1, 2) = poison()
    call teak_solve(solver, t, p, x, elements=elements, cp=cp, status=status)
    call check(count(status < 0) == 7 + 2*levels .and. all(status >= teak_bad_input), 'exactly the bad cells fail')
    call check(all(is_quiet_nan(cp) .eqv. status < 0), 'exactly their numbers are quiet NaNs')
    call teak_solve(solver, real(t(:2, :), real32), real(p(9:10, :), real32), single(:2, :, :), status=status(:2, :))
    call check(all(status(:2, :) >= 0), 'traces below the range of 32 bits')
  end subroutine

  subroutine floating_point_mode()
    use, intrinsic :: ieee_arithmetic
    type(ieee_round_type) :: rounding
    logical :: before(3), after(3), gradual
    integer :: changed_threads

    call ieee_get_halting_mode(ieee_usual, before)
    if (.not. all(before)) call skip()  ! this compiler or processor has no traps
    call ieee_set_rounding_mode(ieee_up)
    call teak_solve(solver, t, p, x)
    call ieee_get_rounding_mode(rounding)
    call check(rounding == ieee_up, 'the rounding mode')
    changed_threads = 0
    !$omp parallel private(after, gradual) reduction(+:changed_threads)
    call ieee_get_halting_mode(ieee_usual, after)
    call ieee_get_underflow_mode(gradual)
    if (.not. (all(after) .and. gradual)) changed_threads = 1
    !$omp end parallel
    call check(changed_threads == 0, 'traps and gradual underflow, on each of the threads that the host shares')
  end subroutine

  subroutine padding()
    integer, parameter :: wide = columns + 11
    real(wp) :: tp(wide, 0:levels + 1), pp(wide, 0:levels + 1), xp(wide, 0:levels + 1, gases + 1)

    tp = poison()
    pp = poison()
    xp = poison()
    tp(:columns, 1:levels) = t
    pp(:columns, 1:levels) = p
    call teak_solve(solver, t, p, x)
    call teak_solve(solver, tp(:columns, 1:levels), pp(:columns, 1:levels), xp(:columns, 1:levels, :gases), &
                    stat=stat, errmsg=errmsg)
    call check_success('a padded call')
    call check(all(same_bits(xp(:columns, 1:levels, :gases), x)), 'the result is the same')
    call check(count(same_bits(xp, poison())) == size(xp) - size(x), 'the padding is as it was')
  end subroutine

  subroutine hosts_kokkos()
    type(teak_solver) :: other

    other = solar_gas()
    call teak_solve(other, t, p, y)
    call teak_destroy(other)
    call check(logical(host_finds_kokkos_running()), 'Kokkos still runs')
    call host_finalizes_kokkos()
    call teak_solve(solver, t, p, x, execution=teak_run_on_calling_thread)
    call check(all(same_bits(x, y)), 'a solver outlives it')
  end subroutine

  subroutine compositions()
    type(teak_solver) :: rich
    real(wp), allocatable :: amounts(:)
    real(wp) :: metallicity(columns, 1), c_to_o(columns, 1), solar(columns, levels, gases)

    rich = solver_of('{species: [H2O, CO, CH4, CO2, NH3, N2, HCN, C2H2, C2H4, H2S, HS, H2, He, H, C, N, O, S],'// &
                     ' abundances: {metallicity: 30, c_to_o: 1.2}}')
    call teak_solve(rich, t, p, x)
    call teak_element_amounts(rich, amounts)
    call teak_destroy(rich)
    call teak_solve(solver, t, p, y, elements=reshape(5*amounts, [1, 1, 6]))
    call check(all(near(y, x, same_equilibrium)), 'elements, on any scale')
    call teak_solve(solver, t, p, y, metallicity=30.0_wp, c_to_o=1.2_wp)
    call check(all(near(y, x, same_equilibrium)), 'metallicity and C/O')
    metallicity = 1
    metallicity(3, 1) = 30
    c_to_o = amounts(teak_element_index(solver, 'C'))/amounts(teak_element_index(solver, 'O'))
    call teak_solve(solver, t, p, solar, c_to_o=1.2_wp)
    call teak_solve(solver, t, p, y, cell_metallicity=metallicity, cell_c_to_o=c_to_o)
    call check(all(near(y(3, :, :), x(3, :, :), same_equilibrium)), 'the rich column')
    call check(all(near(y(4:, :, :), solar(4:, :, :), same_equilibrium)), 'the other columns')
  end subroutine

  subroutine tracers()
    integer :: carried(5), s
    real(wp) :: by_mass(levels, 5), moles(gases), w(levels, gases), subset(levels, 2)

    carried = teak_species_index(solver, ['H2 ', 'CO2', 'NH3', 'H2S', 'He '])
    by_mass = spread([0.6_wp, 0.1_wp, 0.03_wp, 0.02_wp, 0.25_wp], 1, levels)
    call teak_solve(solver, t(1, :), p(1, :), mass_fractions=w, tracers=by_mass, tracer_species=carried, &
                    tracer_basis=teak_by_mass)
    moles = 0
    moles(carried) = by_mass(1, :)/teak_species_molar_mass(solver, carried)
    associate (after => elements_of(solver, w(levels, :)/teak_species_molar_mass(solver, [(s, s=1, gases)])))
      call check(all(near(after, elements_of(solver, moles), same_equilibrium)), 'each element in a kilogram')
    end associate
    call teak_solve(solver, t(1, :), p(1, :), mass_fractions=subset, tracers=spread(moles, 1, 1), species=[3, 1])
    call check(all(near(subset, w(:, [3, 1]), same_equilibrium)), 'by moles, and a subset in the order of the host')
  end subroutine

  ! H2 = 2 H, with constant heat capacities and the host's own names and reference pressure.
  subroutine host_data()
    real(wp), parameter :: atmosphere = 101325, temperature = 3000, pressure = 2e4
    real(wp), parameter :: cp(2) = [3.5_wp, 2.5_wp], h0(2) = [-1043.0_wp, 25474.0_wp], s0(2) = [-4.2_wp, -0.45_wp]
    character(len=*), parameter :: names(2) = ['molecule', 'atom    '], compositions(2) = ['H:2', 'H:1']
    type(teak_species_data) :: species(2)
    type(teak_solver) :: own
    real(wp) :: gibbs(2), fractions(2)
    integer :: s

    do s = 1, 2
      species(s) = teak_species_data(names(s), compositions(s), teak_fit_nasa7, [200.0_wp, 6000.0_wp], &
                                     reshape([real(wp) :: cp(s), 0, 0, 0, 0, h0(s), s0(s)], [7, 1]), atmosphere)
    end do
    call teak_create_from_species(own, species, 'abundances: {moles: {H: 1}}', stat, errmsg)
    call check_success('making a solver from them')
    call teak_solve(own, temperature, pressure, fractions)
    gibbs = cp*(1 - log(temperature)) + h0/temperature - s0
    call check(near(fractions(2)**2/fractions(1)*pressure/atmosphere, exp(gibbs(1) - 2*gibbs(2)), same_equilibrium), &
               'the equilibrium constant is that of the host')
    call check(teak_species_name(own, 2)//'|' == 'atom|', 'so are the names')
    call teak_destroy(own)

    species(2)%fit = teak_fit_nasa9
    call teak_create_from_species(own, species, stat=stat, errmsg=errmsg)
    call check_error(teak_unusable, 'species(2) needs')
  end subroutine
end module
