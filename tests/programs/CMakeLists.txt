myelin_suite(programs LINK myelin_live)
target_compile_definitions(test-programs PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin"
                           MYELIN_PEERS_DIR="${MYELIN_PEERS_DIR}")
file(GLOB mains ${PROJECT_SOURCE_DIR}/examples/*/main.cpp)
foreach(main IN LISTS mains)
    get_filename_component(folder ${main} DIRECTORY)
    get_filename_component(name ${folder} NAME)
    add_dependencies(test-programs myelin-${name})
endforeach()
