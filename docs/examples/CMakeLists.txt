# Builds the examples against an installed libswo, as any project of yours would.
cmake_minimum_required(VERSION 3.21)
project(swo_examples LANGUAGES C CXX)

if(NOT TARGET swo::swo)
    find_package(swo REQUIRED)
endif()

add_executable(solve solve.c)
target_link_libraries(solve PRIVATE swo::swo)

add_executable(nightly nightly.cpp)
target_link_libraries(nightly PRIVATE swo::swo)

add_executable(bin_packing bin_packing.c)
target_link_libraries(bin_packing PRIVATE swo::swo)
