# Each wrong composition must fail to compile, with its sentence in the first error.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_test(NAME mistakes/${name}
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CXX_COMPILER} ${source})
    set_tests_properties(mistakes/${name} PROPERTIES LABELS core)
endforeach()
