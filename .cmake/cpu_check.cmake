# Programs that are built for a level of x86-64, as packages are, say so on an older CPU.
set(myelin_cpu_level "")
string(REGEX MATCHALL "-march=[^ ]+" targets "${CMAKE_CXX_FLAGS}")
if(NOT (CMAKE_SYSTEM_NAME STREQUAL "Linux" AND targets MATCHES "-march=(x86-64-v[234])$"))
    return()
endif()
set(myelin_cpu_level ${CMAKE_MATCH_1})

add_library(myelin_cpu_check OBJECT ${CMAKE_CURRENT_LIST_DIR}/cpu_check.cpp)
target_compile_definitions(myelin_cpu_check PRIVATE MYELIN_CPU_LEVEL="${myelin_cpu_level}")
target_compile_options(myelin_cpu_check PRIVATE -march=x86-64) # The last -march counts.
foreach(program IN LISTS myelin_programs)
    target_link_libraries(${program} PRIVATE myelin_cpu_check)
endforeach()
