! The little that the host needs of MPI. Without WITH_MPI there is one rank.
module ranks
  use, intrinsic :: iso_fortran_env, only: error_unit, int64, real64
#ifdef WITH_MPI
  use mpi_f08
#endif
  implicit none
  private
  public :: rank, rank_count, start_ranks, stop_ranks, stop_if, sum_over_ranks, max_over_ranks

  integer, protected :: rank = 0, rank_count = 1

contains

  subroutine start_ranks()
#ifdef WITH_MPI
    integer :: provided
    call mpi_init_thread(mpi_thread_funneled, provided)
    call mpi_comm_rank(mpi_comm_world, rank)
    call mpi_comm_size(mpi_comm_world, rank_count)
#endif
  end subroutine

  subroutine stop_ranks()
#ifdef WITH_MPI
    call mpi_finalize()
#endif
  end subroutine

  ! All ranks call this. If any of them has failed, the job ends with the message of the lowest.
  subroutine stop_if(failed, message)
    logical, intent(in) :: failed
    character(len=*), intent(in) :: message
    real(real64) :: lowest(1)

    lowest = -max_over_ranks([-real(merge(rank, rank_count, failed), real64)])
    if (nint(lowest(1)) == rank_count) return
    if (nint(lowest(1)) == rank) write (error_unit, '(2a)') 'host: ', trim(message)
    flush (error_unit)
    call stop_ranks()
    if (nint(lowest(1)) == rank) stop 1
    stop
  end subroutine

  function sum_over_ranks(own) result(total)
    integer(int64), intent(in) :: own(:)
    integer(int64) :: total(size(own))
    total = own
#ifdef WITH_MPI
    call mpi_allreduce(mpi_in_place, total, size(total), mpi_integer8, mpi_sum, mpi_comm_world)
#endif
  end function

  function max_over_ranks(own) result(highest)
    real(real64), intent(in) :: own(:)
    real(real64) :: highest(size(own))
    highest = own
#ifdef WITH_MPI
    call mpi_allreduce(mpi_in_place, highest, size(highest), mpi_real8, mpi_max, mpi_comm_world)
#endif
  end function
end module
