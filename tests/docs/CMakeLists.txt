# Every ```cpp block in the README and the manual is a whole program. Each is built and run.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
list(FILTER pages EXCLUDE REGEX "/tutorial\\.md$") # tutorial.sh builds that one.

foreach(page IN LISTS pages)
    get_filename_component(title ${page} NAME_WE)
    file(READ ${page} rest)
    set(name ${title})
    set(count 1)
    while(TRUE)
        string(FIND "${rest}" "```cpp\n" begin)
        if(begin EQUAL -1)
            break()
        endif()
        math(EXPR begin "${begin} + 7")
        string(SUBSTRING "${rest}" ${begin} -1 rest)
        string(FIND "${rest}" "```" length)
        string(SUBSTRING "${rest}" 0 ${length} code)

        set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
        file(CONFIGURE OUTPUT ${folder}.cpp CONTENT "@code@" @ONLY)
        add_executable(doc-${name} ${folder}.cpp)
        target_link_libraries(doc-${name} PRIVATE myelin_own myelin::mat myelin::xdf
                                                  $<TARGET_NAME_IF_EXISTS:myelin::hardware>)
        # They are short runs, and compile in half the time like this.
        target_compile_options(doc-${name} PRIVATE -Og)
        set_target_properties(doc-${name} PROPERTIES MYELIN_AS_USER ON)
        # In an empty folder each time, since some refuse to overwrite what they wrote before.
        add_test(NAME docs/${name}
                 COMMAND sh -c [[rm -rf "$1" && mkdir "$1" && cd "$1" && exec "$2"]]
                         sh ${folder} $<TARGET_FILE:doc-${name}>)
        set_tests_properties(docs/${name} PROPERTIES LABELS docs TIMEOUT 300)

        math(EXPR count "${count} + 1")
        set(name ${title}-${count})
    endwhile()
endforeach()

# The tutorial, command by command. Its program is not optimised, and links myelin::compiled.
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS}")
add_test(NAME docs/tutorial
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tutorial.sh $<TARGET_FILE_DIR:myelin-emg>
                 ${CMAKE_CXX_COMPILER} ${flags} -DMYELIN_SEPARATE_LINALG -DMYELIN_SEPARATE_COMPILATION
                 $<TARGET_FILE:myelin_own> $<TARGET_FILE:myelin_compiled>)

# The calls in the tables of coming-from.md.
add_executable(doc-coming-from coming_from.cpp)
target_link_libraries(doc-coming-from PRIVATE myelin_own)
target_compile_options(doc-coming-from PRIVATE -O0)
set_target_properties(doc-coming-from PROPERTIES MYELIN_AS_USER ON)
add_test(NAME docs/coming-from
         COMMAND sh -c [[rm -rf "$1" && mkdir "$1" && cd "$1" && exec "$2"]]
                 sh ${CMAKE_CURRENT_BINARY_DIR}/coming-from $<TARGET_FILE:doc-coming-from>)

add_test(NAME docs/links COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/pages.py links)
add_test(NAME docs/snippets COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/pages.py snippets)
set_tests_properties(docs/tutorial docs/coming-from docs/links docs/snippets
                     PROPERTIES LABELS docs TIMEOUT 600)
