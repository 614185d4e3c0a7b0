find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(myelin-bench ${sources})
target_link_libraries(myelin-bench PRIVATE myelin_own benchmark::benchmark)
set_target_properties(myelin-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
