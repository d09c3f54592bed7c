teak_add_tests(solver bad_input_test.cpp composition_test.cpp condensates_test.cpp fields_test.cpp hard_gas_test.cpp
               thermodynamics_test.cpp)
