# Each .cpp is a program of the released API, and each .sh a script of the released flags.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test-compat runner/main.cpp ${sources})
target_link_libraries(test-compat PRIVATE myelin_own myelin::mat myelin::xdf myelin::hardware)
# They are short runs, so compiling them is nearly all of their cost.
target_compile_options(test-compat PRIVATE $<IF:$<CXX_COMPILER_ID:MSVC>,/bigobj,-O0>)
set_target_properties(test-compat PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24 MYELIN_AS_USER ON)

foreach(source IN LISTS sources)
    get_filename_component(topic ${source} NAME_WE)
    # In an empty folder each time, since some refuse to overwrite what they wrote before.
    add_test(NAME compat/${topic}
             COMMAND sh -c [[rm -rf "$1" && mkdir "$1" && cd "$1" && exec "$2" "$3"]]
                     sh ${CMAKE_CURRENT_BINARY_DIR}/run-${topic} $<TARGET_FILE:test-compat> ${topic})
    set_tests_properties(compat/${topic} PROPERTIES LABELS compat TIMEOUT 300)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS *.sh)
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME)
    add_test(NAME compat/${name} COMMAND bash ${script} ${PROJECT_BINARY_DIR}/bin)
    set_tests_properties(compat/${name} PROPERTIES LABELS compat SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()
