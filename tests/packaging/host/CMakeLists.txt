# A project that builds libswo from its sources. ../subproject checks what that does to it, and tests/run builds it.
cmake_minimum_required(VERSION 3.21)
project(host LANGUAGES CXX)
enable_testing()

set(CMAKE_CXX_STANDARD 11)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/programs)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libraries)

include(FetchContent)
FetchContent_Declare(swo GIT_REPOSITORY "${SWO_REPOSITORY}" GIT_TAG main)
FetchContent_MakeAvailable(swo)

set(examples ${swo_SOURCE_DIR}/docs/examples)
add_executable(nightly ${examples}/nightly.cpp)
target_link_libraries(nightly PRIVATE swo::swo)
install(TARGETS nightly)
file(GENERATE OUTPUT library.txt CONTENT $<TARGET_FILE:swo::swo>)

add_test(NAME Host.PlansANight COMMAND nightly ${examples}/recipes/bakery.json plant.db 0)
set_tests_properties(Host.PlansANight PROPERTIES PASS_REGULAR_EXPRESSION [["format": "swo-solution/1"]])
