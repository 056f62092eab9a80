find_package(GTest REQUIRED)
include(GoogleTest)

add_library(swo_test_support STATIC support/further_rules.cpp support/random_problem.cpp
    support/tiny_problem.cpp)
target_include_directories(swo_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(swo_test_support PUBLIC swo_core)

add_executable(print_random_problem support/print_random_problem.cpp)
target_link_libraries(print_random_problem PRIVATE swo_test_support)

function(swo_add_tests folder library)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(${folder}_tests PRIVATE ${library} GTest::gtest_main)
    target_compile_definitions(${folder}_tests PRIVATE SWO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    swo_compile_by_folder(${folder}_tests)
    target_compile_options(${folder}_tests PRIVATE -O0)
    gtest_discover_tests(${folder}_tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

swo_add_tests(unit swo_test_support)
swo_add_tests(capi swo::swo)
find_package(SQLite3 REQUIRED)
swo_add_tests(faults "swo::swo;SQLite::SQLite3")

if(NOT SWO_BUILD_COMMAND)
    return()
endif()

# Debian's own interpreter comes first, since its packages are installed for no other.
find_program(SWO_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.py)
foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME e2e.${name} COMMAND ${SWO_PYTHON} -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/e2e)
    set_tests_properties(e2e.${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                         "SWO_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/reference")
endforeach()

add_test(NAME packaging COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/packaging/run ${PROJECT_BINARY_DIR})
# abidiff reads the types from the debug information.
target_compile_options(swo PRIVATE -g)
add_test(NAME interface COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/interface/run ${PROJECT_BINARY_DIR})

# Here they get the project's warnings; the packaging test builds them against an installation.
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)
