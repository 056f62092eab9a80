find_package(benchmark REQUIRED)

add_executable(swo_timings main.cpp api_timings.cpp core_timings.cpp)
target_include_directories(swo_timings PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(swo_timings PRIVATE swo::swo swo_core benchmark::benchmark)
