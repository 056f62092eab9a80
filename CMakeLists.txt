cmake_minimum_required(VERSION 3.21)

# The header is the one place that states the version.
file(STRINGS include/swo/swo.h version_lines REGEX "^#define SWO_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts "." version)
project(swo VERSION ${version} DESCRIPTION "Production scheduling by Squeaky Wheel Optimization" LANGUAGES C CXX)

option(SWO_BUILD_TESTS "Build the tests" OFF)
option(SWO_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(SWO_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# Without contraction a seed gives the same plan on processors with and without fused multiply-add.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -ffp-contract=off
                    $<$<BOOL:${SWO_WARNINGS_AS_ERRORS}>:-Werror>)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 raises both falsely, inside std::string, std::optional and std::variant.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
# -O2 and precompiled headers keep a build on two cores short.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(SWO_COMMON_HEADERS <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <mutex> <optional> <span>
                       <stdexcept> <string> <unordered_map> <variant> <vector>)

add_subdirectory(src)
add_subdirectory(capi)
add_subdirectory(src/cli)

if(SWO_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(SWO_BUILD_BENCHMARKS)
    add_subdirectory(tests/bench)
endif()
