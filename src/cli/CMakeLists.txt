find_package(CLI11 2.1 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(swo_command ${sources})
target_link_libraries(swo_command PRIVATE swo::swo CLI11::CLI11)
swo_compile_by_folder(swo_command)
# The command only hands work to the library, and its argument parser takes long to optimize.
target_compile_options(swo_command PRIVATE -O0)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(swo_command PROPERTIES OUTPUT_NAME swo INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
install(TARGETS swo_command)
