! CCPP generates this module for its host.
module ccpp_kinds
  use, intrinsic :: iso_fortran_env, only: kind_phys => real64
  implicit none
end module
