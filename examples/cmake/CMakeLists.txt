# Generates a codec as part of the build, and again whenever the manifest changes.
cmake_minimum_required(VERSION 3.20)
project(sector C)

find_program(POLYCODE polycode REQUIRED)
add_custom_command(
    OUTPUT sector.c sector.h
    COMMAND "${POLYCODE}" generate "${CMAKE_CURRENT_SOURCE_DIR}/codes.toml" --lang c --out .
    # polycode leaves a current file untouched, which the build would take for a stale one.
    COMMAND "${CMAKE_COMMAND}" -E touch sector.c sector.h
    DEPENDS codes.toml "${POLYCODE}"
    VERBATIM)

add_library(sector STATIC sector.c)
target_include_directories(sector PUBLIC "${CMAKE_CURRENT_BINARY_DIR}")

add_executable(repair main.c)
target_link_libraries(repair sector)

enable_testing()
add_test(NAME repair COMMAND repair)
