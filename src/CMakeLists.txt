find_package(Threads REQUIRED)
if(SWO_BUNDLE)
    add_subdirectory(${PROJECT_SOURCE_DIR}/bindings/native bundled)
    set(dependencies swo_sqlite swo_pugixml swo_utf8proc libzip::zip swo_abseil)
else()
    find_package(Boost 1.74 REQUIRED)
    find_package(nlohmann_json 3.11 REQUIRED)
    find_package(absl REQUIRED)
    find_package(pugixml 1.11 REQUIRED)
    find_package(SQLite3 3.35 REQUIRED)
    # Debian's CMake package of libzip also demands its command-line tools.
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip>=1.7)
    pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
    set(dependencies Boost::headers nlohmann_json::nlohmann_json absl::time pugixml::pugixml PkgConfig::libzip
        PkgConfig::utf8proc SQLite::SQLite3)
endif()

file(GLOB migrations CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/db/*.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${migrations})
foreach(migration IN LISTS migrations)
    file(READ ${migration} sql)
    string(APPEND SWO_MIGRATIONS "R\"sql(${sql})sql\",\n")
endforeach()
configure_file(store/migrations.hpp.in store/migrations.hpp @ONLY)

# The report's page, style and script are compiled in.
foreach(part IN ITEMS page.html page.css format.js plan.js tables.js timeline.js gantt.js colors.js details.js
        levels.js load.js findings.js dispatch.js charts.js page.js)
    set(path ${CMAKE_CURRENT_SOURCE_DIR}/io/report/${part})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} text)
    string(REGEX REPLACE ".*\\." "" language ${part})
    string(APPEND SWO_REPORT_${language} "R\"report(${text})report\"\n")
endforeach()
configure_file(io/report/assets.hpp.in io/report/assets.hpp @ONLY)

# Everything behind the C API. It is a library of its own so that unit tests can reach inside.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS base/*.cpp search/*.cpp schedule/*.cpp color/*.cpp io/*.cpp
     store/*.cpp)
add_library(swo_core STATIC ${sources})
target_include_directories(swo_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(swo_core PRIVATE Threads::Threads ${dependencies} $<$<BOOL:${WIN32}>:ws2_32>)
target_compile_definitions(swo_core PRIVATE $<$<BOOL:${WIN32}>:_WIN32_WINNT=0x0601 NOGDI>)
swo_compile_by_folder(swo_core)

if(SWO_WITH_CBC)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)
    target_link_libraries(swo_core PRIVATE PkgConfig::cbc)
    set_source_files_properties(search/set_partition.cpp PROPERTIES COMPILE_DEFINITIONS SWO_WITH_CBC)
endif()
