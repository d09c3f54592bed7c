! The generic function view_of, for arrays of ELEMENT and of rank 0 to 4.
  use, intrinsic :: iso_c_binding, only: c_loc, c_ptr
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use teak_c, only: teak_float32, teak_float64, teak_int32, teak_int64
  use teak_view, only: array_view, locate
  implicit none
  private
  public :: view_of

  interface view_of
    module procedure view_0, view_1, view_2, view_3, view_4
  end interface

contains

  type(array_view) function shaped(extents) result(view)
    integer, intent(in) :: extents(:)
    ELEMENT, parameter :: element = 0
    view = array_view(size(extents), ELEMENT_TYPE, storage_size(element)/8)
    view%extent(:size(extents)) = extents
  end function

  type(array_view) function view_0(a) result(view)
    ELEMENT, intent(in), target :: a
    view = shaped([integer ::])
    call locate(view, c_loc(a), [c_ptr ::])
  end function

  type(array_view) function view_1(a) result(view)
    ELEMENT, intent(in), target :: a(:)
    integer :: n(1)
    n = shape(a)
    view = shaped(n)
    if (any(n == 0)) return
    n = min(n, 2)
    call locate(view, c_loc(a(1)), [c_loc(a(n(1)))])
  end function

  type(array_view) function view_2(a) result(view)
    ELEMENT, intent(in), target :: a(:, :)
    integer :: n(2)
    n = shape(a)
    view = shaped(n)
    if (any(n == 0)) return
    n = min(n, 2)
    call locate(view, c_loc(a(1, 1)), [c_loc(a(n(1), 1)), c_loc(a(1, n(2)))])
  end function

  type(array_view) function view_3(a) result(view)
    ELEMENT, intent(in), target :: a(:, :, :)
    integer :: n(3)
    n = shape(a)
    view = shaped(n)
    if (any(n == 0)) return
    n = min(n, 2)
    call locate(view, c_loc(a(1, 1, 1)), [c_loc(a(n(1), 1, 1)), c_loc(a(1, n(2), 1)), c_loc(a(1, 1, n(3)))])
  end function

  type(array_view) function view_4(a) result(view)
    ELEMENT, intent(in), target :: a(:, :, :, :)
    integer :: n(4)
    n = shape(a)
    view = shaped(n)
    if (any(n == 0)) return
    n = min(n, 2)
    call locate(view, c_loc(a(1, 1, 1, 1)), [c_loc(a(n(1), 1, 1, 1)), c_loc(a(1, n(2), 1, 1)), &
                                             c_loc(a(1, 1, n(3), 1)), c_loc(a(1, 1, 1, n(4)))])
  end function
#undef ELEMENT
#undef ELEMENT_TYPE
