myelin_suite(embedded)
target_compile_definitions(test-embedded PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
add_dependencies(test-embedded myelin-emg myelin-inspect)

# One program fits and exports some pipelines, and another is compiled from what it wrote.
add_executable(export-pipelines bits/export.cpp)
target_link_libraries(export-pipelines PRIVATE myelin_own)
set(written ${CMAKE_CURRENT_BINARY_DIR}/gestures.hpp ${CMAKE_CURRENT_BINARY_DIR}/cleaned.hpp
            ${CMAKE_CURRENT_BINARY_DIR}/outputs.hpp)
add_custom_command(OUTPUT ${written} COMMAND export-pipelines ${CMAKE_CURRENT_BINARY_DIR}
                   DEPENDS export-pipelines VERBATIM)

add_executable(test-exported bits/compare.cpp ${written})
target_include_directories(test-exported PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(test-exported PRIVATE myelin_test_support)
add_test(NAME embedded/bits COMMAND test-exported)
set_tests_properties(embedded/bits PROPERTIES LABELS embedded TIMEOUT 900)
