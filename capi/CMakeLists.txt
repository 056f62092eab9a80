file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(swo SHARED ${sources})
add_library(swo::swo ALIAS swo)
target_include_directories(swo PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(swo PRIVATE SWO_BUILDING SWO_VERSION_TEXT="${PROJECT_VERSION}")
# For swo.hpp. CMake refuses the feature in a project that has no C++ compiler.
target_compile_features(swo INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>)
target_link_libraries(swo PRIVATE swo_core)
swo_compile_by_folder(swo)

if(WIN32)
    set_target_properties(swo PROPERTIES PREFIX "")
else()
    # The interface only grows, so the SONAME stays the same whatever the version.
    set(exports ${CMAKE_CURRENT_SOURCE_DIR}/libswo.map)
    set_target_properties(swo PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 LINK_DEPENDS ${exports})
    if(NOT APPLE)
        target_link_options(swo PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
    endif()
endif()
if(SWO_BUNDLE)
    target_link_libraries(swo PRIVATE swo_zones)
    target_link_options(swo PRIVATE -s -static-libstdc++ -static-libgcc $<$<BOOL:${WIN32}>:-static>)
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/swo)
write_basic_package_version_file(swoConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

# Relative to the .pc file itself, so that the installed tree can be moved or given another prefix.
file(RELATIVE_PATH SWO_PC_TO_INCLUDE ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(swo.pc.in swo.pc @ONLY)

install(TARGETS swo EXPORT swo)
install(EXPORT swo NAMESPACE swo:: FILE swoConfig.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/swoConfigVersion.cmake DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/swo.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/swo TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/swo)
