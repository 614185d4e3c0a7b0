find_package(benchmark CONFIG REQUIRED)

# The peers that are timed from C++. liquid-dsp has no package file.
pkg_check_modules(fftw REQUIRED IMPORTED_TARGET fftw3f)
find_library(MYELIN_LIQUID_LIBRARY liquid REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(myelin-bench ${sources})
target_link_libraries(myelin-bench PRIVATE myelin_own benchmark::benchmark PkgConfig::fftw
                                           ${MYELIN_LIQUID_LIBRARY})
set_target_properties(myelin-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
