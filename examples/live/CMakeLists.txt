# Opening equipment, compiled once for all the programs.
add_library(myelin_live STATIC EXCLUDE_FROM_ALL open.cpp)
target_link_libraries(myelin_live PUBLIC myelin_common myelin::hardware)
