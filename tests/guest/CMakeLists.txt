# The quick checks of the headers. headers.sh and windows.sh are slow, and belong to .ci/full.
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
add_test(NAME guest/includes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/includes.sh)
add_test(NAME guest/manners COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/manners.sh)
add_test(NAME guest/link
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/link.sh ${CMAKE_CXX_COMPILER} ${flags})
add_test(NAME guest/standard COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/standard.sh ${CMAKE_CXX_COMPILER})
set_tests_properties(guest/includes guest/manners guest/link guest/standard PROPERTIES LABELS guest)
