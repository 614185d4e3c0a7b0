# The window's peers are Xvfb, POSIX sockets and pseudo-terminals.
if(NOT UNIX)
    return()
endif()

myelin_suite(speller LINK myelin_speller)
target_compile_definitions(test-speller PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
add_dependencies(test-speller myelin-speller)
