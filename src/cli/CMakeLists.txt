find_package(CLI11 2.1 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(swo_command ${sources})
target_link_libraries(swo_command PRIVATE swo::swo CLI11::CLI11)
target_precompile_headers(swo_command PRIVATE ${SWO_COMMON_HEADERS} <swo/swo.hpp>)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(swo_command PROPERTIES OUTPUT_NAME swo INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
install(TARGETS swo_command)
