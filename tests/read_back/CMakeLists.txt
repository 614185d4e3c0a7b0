add_test(NAME io/read_back
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh ${MYELIN_PEERS_DIR} $<TARGET_FILE:myelin-inspect>)
set_tests_properties(io/read_back PROPERTIES LABELS io SKIP_RETURN_CODE 77 TIMEOUT 300)
