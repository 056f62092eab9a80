# The dependencies of the self-contained library, from the folder that fetch-sources fills.
set_property(DIRECTORY PROPERTY COMPILE_OPTIONS -w -O1)

# Only the part of Abseil that times need, as two units. Its own build of absl::time takes ten times as long.
set(absl ${SWO_BUNDLE}/abseil/absl)
set(cctz ${absl}/time/internal/cctz/src)
set(zone_sources ${cctz}/time_zone_fixed.cc ${cctz}/time_zone_format.cc ${cctz}/time_zone_if.cc ${cctz}/time_zone_impl.cc
                 ${cctz}/time_zone_info.cc ${cctz}/time_zone_libc.cc ${cctz}/time_zone_lookup.cc
                 ${cctz}/zone_info_source.cc ${absl}/time/duration.cc ${absl}/time/time.cc)
set(text_sources ${cctz}/time_zone_posix.cc ${absl}/time/format.cc ${absl}/strings/ascii.cc
                 ${absl}/base/internal/throw_delegate.cc ${absl}/numeric/int128.cc)
set_source_files_properties(${zone_sources} PROPERTIES UNITY_GROUP zones)
set_source_files_properties(${text_sources} PROPERTIES UNITY_GROUP text)
add_library(swo_abseil STATIC ${zone_sources} ${text_sources})
set_target_properties(swo_abseil PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(swo_abseil SYSTEM PUBLIC ${SWO_BUNDLE}/abseil)

add_library(swo_sqlite STATIC ${SWO_BUNDLE}/sqlite/sqlite3.c)
set_target_properties(swo_sqlite PROPERTIES C_EXTENSIONS ON)
target_compile_definitions(swo_sqlite PRIVATE SQLITE_OMIT_LOAD_EXTENSION HAVE_USLEEP)
target_include_directories(swo_sqlite SYSTEM PUBLIC ${SWO_BUNDLE}/sqlite ${SWO_BUNDLE}/include)

add_library(swo_pugixml STATIC ${SWO_BUNDLE}/pugixml/src/pugixml.cpp)
target_compile_definitions(swo_pugixml PUBLIC PUGIXML_NO_XPATH PUGIXML_NO_STL)
target_include_directories(swo_pugixml SYSTEM PUBLIC ${SWO_BUNDLE}/pugixml/src)

add_library(swo_utf8proc STATIC ${SWO_BUNDLE}/utf8proc/utf8proc.c)
target_compile_definitions(swo_utf8proc PUBLIC UTF8PROC_STATIC)
target_include_directories(swo_utf8proc SYSTEM PUBLIC ${SWO_BUNDLE}/utf8proc)

# Objects, not an archive, since nothing refers to them: they install themselves.
add_library(swo_zones OBJECT embedded_zones.cpp ${SWO_BUNDLE}/zones.cpp)
target_include_directories(swo_zones PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${SWO_BUNDLE}/abseil)

if(NOT WIN32)
    add_library(swo_old_glibc OBJECT old_glibc/missing.c)
    set_target_properties(swo_old_glibc PROPERTIES C_VISIBILITY_PRESET hidden)
    add_library(swo_old_start OBJECT old_glibc/start.c)
    target_link_options(swo_old_start INTERFACE LINKER:--wrap=__libc_start_main)
endif()

include(libzip.cmake)
