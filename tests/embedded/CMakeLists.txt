add_test(NAME embedded/streaming
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/streaming.sh ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(embedded/streaming PROPERTIES LABELS embedded SKIP_RETURN_CODE 77)
