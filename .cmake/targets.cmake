# Defines the myelin:: targets and finds what they need, for the checkout and the installed package
# alike. The includer adds myelin's own include folders.
#
# The targets are imported ones, so that a dependent project can export a library that links them.
# Where the dependent project already has a dependency's target, that one is used.

set(_myelin_components myelin compiled io mat xdf hardware)

# Links `target` to `library`, which the package `package` defines; or adds `what` to `missing`.
macro(_myelin_use library package what)
    if(NOT TARGET ${library})
        find_package(${package} ${ARGN} QUIET)
    endif()
    if(TARGET ${library})
        target_link_libraries(${target} INTERFACE ${library})
    else()
        list(APPEND missing "${what}")
    endif()
endmacro()

# Links `target` to another component, and so lacks whatever that one lacks.
macro(_myelin_extend component)
    _myelin_provide(${component} ignored)
    target_link_libraries(${target} INTERFACE myelin::${component})
    get_property(missing TARGET myelin::${component} PROPERTY MYELIN_MISSING)
endmacro()

macro(_myelin_define_myelin)
    target_compile_features(${target} INTERFACE cxx_std_20)
    _myelin_use(Threads::Threads Threads "threads")
    _myelin_use(Eigen3::Eigen Eigen3 "Eigen" CONFIG)
    # A fitted model runs without either, as on a microcontroller.
    set(missing "")

    if(NOT TARGET xsimd)
        find_package(xsimd CONFIG QUIET)
    endif()
    if(TARGET xsimd)
        # Only its folder: Debian's target also names xtl, which neither it nor we need.
        get_target_property(folders xsimd INTERFACE_INCLUDE_DIRECTORIES)
        target_include_directories(${target} INTERFACE "${folders}")
    endif()
endmacro()

macro(_myelin_define_compiled)
    _myelin_extend(myelin)
    _myelin_use(Eigen3::Eigen Eigen3 "Eigen (libeigen3-dev)" CONFIG)
    if(NOT missing)
        add_library(myelin_compiled STATIC EXCLUDE_FROM_ALL
                    "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/linalg.cpp")
        target_compile_definitions(myelin_compiled PUBLIC MYELIN_SEPARATE_LINALG)
        target_link_libraries(myelin_compiled PUBLIC myelin::myelin)
        if(NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
            # So that a plug-in or a Python module can link it.
            set_target_properties(myelin_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
        endif()
        target_link_libraries(${target} INTERFACE myelin_compiled)
        # The rest depends on the instruction set, so each target compiles it with its own flags.
        target_sources(${target} INTERFACE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/definitions.cpp")
        target_compile_definitions(${target} INTERFACE MYELIN_SEPARATE_COMPILATION)
    endif()
endmacro()

macro(_myelin_define_io)
    _myelin_extend(myelin)
    _myelin_use(fmt::fmt-header-only fmt "fmt (libfmt-dev)" CONFIG)
    _myelin_use(nlohmann_json::nlohmann_json nlohmann_json "nlohmann/json (nlohmann-json3-dev)" CONFIG)
endmacro()

macro(_myelin_define_mat)
    _myelin_extend(io)
    _myelin_use(ZLIB::ZLIB ZLIB "zlib (zlib1g-dev)")
    find_package(PkgConfig QUIET)
    if(PKG_CONFIG_FOUND)
        pkg_check_modules(MYELIN_MATIO QUIET IMPORTED_TARGET matio)
    endif()
    if(TARGET PkgConfig::MYELIN_MATIO)
        target_link_libraries(${target} INTERFACE PkgConfig::MYELIN_MATIO)
    else()
        # pkg-config rejects conda-forge's matio, since its HDF5 has no .pc file. So the prefixes
        # that the user has named are searched as well.
        find_path(MYELIN_MATIO_DIR matio.h NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)
        find_library(MYELIN_MATIO_LIBRARY matio NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)
        if(MYELIN_MATIO_DIR AND MYELIN_MATIO_LIBRARY)
            target_include_directories(${target} INTERFACE "${MYELIN_MATIO_DIR}")
            target_link_libraries(${target} INTERFACE "${MYELIN_MATIO_LIBRARY}")
        elseif(PKG_CONFIG_FOUND)
            list(APPEND missing "matio (libmatio-dev)")
        else()
            list(APPEND missing "pkg-config" "matio (libmatio-dev)")
        endif()
    endif()
endmacro()

macro(_myelin_define_xdf)
    _myelin_extend(io)
    _myelin_use(pugixml::pugixml pugixml "pugixml (libpugixml-dev)" CONFIG)
endmacro()

# The vendors' libraries are loaded at run time, and never needed to build.
macro(_myelin_define_hardware)
    _myelin_extend(io)
    target_link_libraries(${target} INTERFACE ${CMAKE_DL_LIBS} "$<$<PLATFORM_ID:Windows>:ws2_32;mswsock>")
    find_path(MYELIN_ASIO_DIR asio.hpp DOC "The folder that holds standalone Asio's asio.hpp")
    if(MYELIN_ASIO_DIR)
        target_include_directories(${target} INTERFACE "${MYELIN_ASIO_DIR}")
    else()
        list(APPEND missing "standalone Asio (libasio-dev)")
    endif()
endmacro()

# Defines myelin::<component> unless it exists. Sets `result` to a sentence that names what the
# component lacks, or to nothing.
function(_myelin_provide component result)
    set(target myelin::${component})
    if(NOT TARGET ${target})
        add_library(${target} INTERFACE IMPORTED GLOBAL)
        set(missing "")
        cmake_language(CALL _myelin_define_${component})
        set_property(TARGET ${target} PROPERTY MYELIN_MISSING "${missing}")
        if(missing)
            list(JOIN missing " and " missing)
            set(problem "${target} needs ${missing}, which CMake did not find")
            set_property(TARGET ${target} PROPERTY MYELIN_PROBLEM "${problem}")
            # CMake takes the sentence for a missing target, and quotes it to whoever links this one.
            set_property(TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES "${problem}")
        endif()
    endif()
    get_property(problem TARGET ${target} PROPERTY MYELIN_PROBLEM)
    set(${result} "${problem}" PARENT_SCOPE)
endfunction()
