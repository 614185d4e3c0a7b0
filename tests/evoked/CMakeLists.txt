myelin_suite(speller OPTIMISED LINK myelin_speller)
target_compile_definitions(test-evoked PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
add_dependencies(test-evoked myelin-speller)
