# Vorocert's own configure checks.

# The filters' error bounds need every operation rounded on its own, in the order written.
AC_DEFUN([VC_STRICT_FLOATING_POINT], [
for vc_flag in $CC $CPPFLAGS $CFLAGS $LDFLAGS; do
    AS_CASE([$vc_flag],
        [-Ofast | -ffast-math | -funsafe-math-optimizations | -fassociative-math | \
         -freciprocal-math | -ffinite-math-only | -fno-honor-nans | -fno-honor-infinities | \
         -fapprox-func | -ffp-model=fast | -fsingle-precision-constant],
        [AC_MSG_ERROR([$vc_flag breaks the error bounds that the proofs rest on])])
done
CFLAGS="$CFLAGS -ffp-contract=off"

dnl GNU make can keep the flag last even under "make CFLAGS=...".
AC_MSG_CHECKING([whether ${MAKE-make} can override CFLAGS])
AS_IF([printf 'override A += c\nall: ; @echo $(A)\n' | ${MAKE-make} -f - A=b 2>/dev/null |
       grep '^b c$' >/dev/null],
    [MAKE_OVERRIDE=override; AC_MSG_RESULT([yes])],
    [MAKE_OVERRIDE='@%:@'; AC_MSG_RESULT([no])])
AC_SUBST([MAKE_OVERRIDE])
AM_SUBST_NOTMAKE([MAKE_OVERRIDE])
])

# GMP, and either FLINT 3, which holds Arb, or FLINT 2 with Arb beside it.
AC_DEFUN([VC_NUMBER_LIBRARIES], [
AC_SEARCH_LIBS([fegetenv], [m])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are missing])])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([mpfr_init], [mpfr], [], [AC_MSG_ERROR([MPFR is missing (Debian: libmpfr-dev)])])
AC_SEARCH_LIBS([fmpz_set], [flint], [], [AC_MSG_ERROR([FLINT is missing (Debian: libflint-dev)])])
AC_SEARCH_LIBS([arb_add], [flint-arb arb], [],
    [AC_MSG_ERROR([FLINT 2 needs Arb beside it (Debian: libflint-arb-dev)])])
AC_MSG_CHECKING([for the headers of GMP, FLINT and Arb])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include "$srcdir/kernel/number/flint_compat.h"]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_FAILURE([the headers of GMP, FLINT or Arb do not compile])])
])

# Sets TESTS_LACK to what "make check" needs and cannot find.
AC_DEFUN([VC_TEST_TOOLS], [
TESTS_LACK=
PKG_CHECK_MODULES([CRITERION], [criterion], [], [TESTS_LACK="$TESTS_LACK Criterion"])
PKG_CHECK_MODULES([YAJL], [yajl], [], [TESTS_LACK="$TESTS_LACK yajl"])
vc_libs=$LIBS
AC_SEARCH_LIBS([qqbar_init], [calcium], [], [TESTS_LACK="$TESTS_LACK Calcium"])
AS_IF([test "$LIBS" != "$vc_libs"], [QQBAR_LIBS=$ac_cv_search_qqbar_init])
LIBS=$vc_libs
AC_LANG_PUSH([C++])
AC_CHECK_HEADER([vector], [], [TESTS_LACK="$TESTS_LACK C++"], [/* alone */])
AC_CHECK_HEADER([boost/version.hpp], [], [TESTS_LACK="$TESTS_LACK Boost"], [/* alone */])
AC_CHECK_HEADER([CGAL/version.h], [], [TESTS_LACK="$TESTS_LACK CGAL"], [/* alone */])
AC_LANG_POP([C++])
for vc_tool in gappa qdelaunay parallel rsvg-convert ezdxf; do
    AC_MSG_CHECKING([for $vc_tool])
    AS_IF([command -v $vc_tool >/dev/null 2>&1], [AC_MSG_RESULT([yes])],
        [AC_MSG_RESULT([no]); TESTS_LACK="$TESTS_LACK $vc_tool"])
done
AC_SUBST([QQBAR_LIBS])
AC_SUBST([TESTS_LACK])
AM_CONDITIONAL([CAN_TEST], [test -z "$TESTS_LACK"])
])

# Sets BENCH_LACKS likewise for "make bench".
AC_DEFUN([VC_BENCH_PEERS], [
BENCH_LACKS=
AC_LANG_PUSH([C++])
AC_CHECK_HEADER([vector], [], [BENCH_LACKS="$BENCH_LACKS C++"], [/* alone */])
AC_CHECK_HEADER([boost/version.hpp], [], [BENCH_LACKS="$BENCH_LACKS Boost"], [/* alone */])
AC_CHECK_HEADER([CGAL/version.h], [], [BENCH_LACKS="$BENCH_LACKS CGAL"], [/* alone */])
AC_LANG_POP([C++])
AC_CHECK_HEADER([geos_c.h], [], [BENCH_LACKS="$BENCH_LACKS GEOS"], [/* alone */])
AC_SUBST([BENCH_LACKS])
AM_CONDITIONAL([CAN_BENCH], [test -z "$BENCH_LACKS"])
])
