# Each folder lists its own sources and tests in its local.am.
ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/include -D_POSIX_C_SOURCE=200809L \
	$(YAML_CFLAGS) $(PNG_CFLAGS) $(EXPAT_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wconversion -ffp-contract=off -fno-math-errno \
	-fvisibility=hidden $(WERROR)
@MAKE_OVERRIDE@ CFLAGS += -ffp-contract=off
if SHARED
# Compile each file once: the static library takes the position-independent objects too.
AM_LIBTOOLFLAGS = --tag=disable-static
COMPILE_FOR_LIBRARY = sh $(srcdir)/m4/compile-pic.sh $@ $(COMPILE) $(PIC_FLAGS)
else
COMPILE_FOR_LIBRARY = $(LIBTOOL) $(AM_V_lt) --tag=CC $(LIBTOOLFLAGS) --mode=compile $(COMPILE)
endif
LTCOMPILE = $(COMPILE_FOR_LIBRARY)
TEST_LIBS = $(CRITERION_LIBS) $(QQBAR_LIBS)

# libbase: numbers and plain data. libconstruction: geometry and algorithms.
noinst_LTLIBRARIES = libbase.la libconstruction.la
libbase_la_SOURCES =
libconstruction_la_SOURCES =
check_PROGRAMS =
TESTS = $(check_PROGRAMS)
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS) islands.json islands.svg warehouse.json warehouse.svg
EXTRA_DIST = .ci/run .clang-format .clang-tidy LICENSE README.md bootstrap docs m4/compile-pic.sh \
	examples/bracket.dxf examples/cart.wkt examples/flat.pgm examples/flat.yaml \
	examples/islands.geojson examples/largest_gap.c examples/parts.wkt examples/trips.csv \
	examples/wells.csv tests/summary.sh

include kernel/local.am
include kernel/geometry/local.am
include kernel/geometry/split/local.am
include algorithms/local.am
include algorithms/sweep/local.am
include certify/local.am
include queries/local.am
include formats/local.am
include api/local.am
include cli/local.am
include man/local.am
include bench/local.am
include tests/api/local.am
include tests/bounds/local.am
include tests/cli/local.am
include tests/jobs/local.am
include tests/mutants/local.am
include certify/metric/local.am
include certify/farthest/local.am
include certify/plan/local.am
include formats/ros/local.am
include queries/cells/local.am
include queries/courses/local.am
include queries/nearest/local.am
include queries/plan/local.am
include kernel/geometry/apollonius/local.am
include kernel/geometry/arcs/local.am
include kernel/geometry/custom/local.am
include kernel/geometry/lp/local.am
include kernel/geometry/moscow/local.am
include kernel/geometry/composed/local.am
include kernel/geometry/polygon/local.am
include kernel/geometry/skeleton/local.am
include algorithms/divide/local.am
include algorithms/compact/local.am
include algorithms/farthest/local.am
include formats/drawing/local.am
include formats/dxf/local.am
include formats/svg/local.am
include queries/offset/local.am
include crosscheck/local.am
include fuzz/local.am

.PHONY: check-clean check-summary check-tools
check-clean:
	rm -f $(TEST_LOGS) $(TEST_LOGS:.log=.trs)
check-summary:
	@$(SHELL) $(srcdir)/tests/summary.sh $(TEST_LOGS)

if !CAN_TEST
# Named through a variable, or Automake would drop its own rule for the target.
BEFORE_TESTS_ARE_BUILT = check-am
$(BEFORE_TESTS_ARE_BUILT): check-tools
check-tools:
	@echo "make check needs what configure did not find: $(TESTS_LACK)." \
		"On Debian 12, ./bootstrap check installs it." >&2; exit 1
endif
