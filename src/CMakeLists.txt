find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(absl REQUIRED)
find_package(SQLite3 3.35 REQUIRED)

file(GLOB migrations CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/db/*.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${migrations})
foreach(migration IN LISTS migrations)
    file(READ ${migration} sql)
    string(APPEND SWO_MIGRATIONS "R\"sql(${sql})sql\",\n")
endforeach()
configure_file(store/migrations.hpp.in store/migrations.hpp @ONLY)

# Everything behind the C API. It is a library of its own so that unit tests can reach inside.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS base/*.cpp search/*.cpp schedule/*.cpp io/*.cpp store/*.cpp)
add_library(swo_core STATIC ${sources})
target_include_directories(swo_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(swo_core PRIVATE Threads::Threads Boost::headers nlohmann_json::nlohmann_json absl::time
                                       SQLite::SQLite3)
target_precompile_headers(swo_core PRIVATE ${SWO_COMMON_HEADERS})
