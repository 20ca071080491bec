check_PROGRAMS += tests/engine/cycle/bundles
check_PROGRAMS += tests/engine/cycle/cache
check_PROGRAMS += tests/engine/cycle/computers
check_PROGRAMS += tests/engine/cycle/cones
check_PROGRAMS += tests/engine/cycle/machines
check_PROGRAMS += tests/engine/cycle/random-boards

EXTRA_DIST += tests/engine/cycle/gated-interrupts.txt
EXTRA_DIST += tests/engine/cycle/gated-interrupts.xml

both_engines = tests/engine/cycle/both-engines.c tests/engine/cycle/both-engines.h
tests_engine_cycle_cache_SOURCES = tests/engine/cycle/cache.c $(both_engines)
tests_engine_cycle_computers_SOURCES = tests/engine/cycle/computers.c $(both_engines)
tests_engine_cycle_machines_SOURCES = tests/engine/cycle/machines.c $(both_engines)
tests_engine_cycle_random_boards_SOURCES = tests/engine/cycle/random-boards.c
tests_engine_cycle_random_boards_SOURCES += tests/engine/cycle/clocked-board.c tests/engine/cycle/clocked-board.h
