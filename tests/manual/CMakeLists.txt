add_test(NAME Manual.ShowsTheExamplesThatAreRun
         COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/check_examples.cmake)
set_tests_properties(Manual.ShowsTheExamplesThatAreRun PROPERTIES LABELS manual)
