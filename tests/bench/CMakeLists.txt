find_package(benchmark REQUIRED)

add_executable(swo_timings timings/main.cpp timings/api_timings.cpp timings/core_timings.cpp)
target_include_directories(swo_timings PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(swo_timings PRIVATE swo::swo swo_core benchmark::benchmark)
# Its files are compiled one by one: the public header and the core each have a class Error.

add_executable(swo_rivals rivals/main.cpp rivals/colorers.cpp rivals/tabu_scheduler.cpp)
target_link_libraries(swo_rivals PRIVATE swo_core)
swo_compile_by_folder(swo_rivals)
