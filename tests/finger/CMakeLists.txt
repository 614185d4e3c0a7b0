myelin_suite(programs)
target_compile_definitions(test-finger PRIVATE MYELIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
add_dependencies(test-finger myelin-finger)

# A test loads a model with the program's own recipe.
target_include_directories(test-finger PRIVATE ${PROJECT_SOURCE_DIR}/examples)
target_sources(test-finger PRIVATE ${PROJECT_SOURCE_DIR}/examples/finger/settings.cpp)
