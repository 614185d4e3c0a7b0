# Opening equipment, cueing a person and showing decisions, compiled once for all the programs.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(myelin_live STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(myelin_live PUBLIC myelin_common myelin::hardware)
