AC_PREREQ([2.69])
AC_INIT([Vorocert], [0.1.0], [], [vorocert])
AC_CONFIG_SRCDIR([include/vorocert.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([foreign no-define subdir-objects tar-ustar -Wall -Wno-override])
AM_SILENT_RULES([yes])

dnl current:revision:age, by libtool's rules.
AC_SUBST([LIBRARY_VERSION], [0:0:0])

AC_PROG_CC
dnl C++ serves only the tests, and the benchmark's peers, which get their best optimisation.
: "${CXXFLAGS=-O3}"
AC_PROG_CXX
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AM_PROG_AR
AC_SUBST([ARFLAGS])
LT_INIT
AC_SUBST([PIC_FLAGS], [$lt_prog_compiler_pic])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])
AM_CONDITIONAL([STATIC], [test "$enable_static" = yes])
AM_CONDITIONAL([NATIVE], [test "$cross_compiling" != yes])
PKG_PROG_PKG_CONFIG

VC_STRICT_FLOATING_POINT
VC_NUMBER_LIBRARIES
PKG_CHECK_MODULES([YAML], [yaml-0.1], [], [AC_MSG_ERROR([libyaml is missing (Debian: libyaml-dev)])])
PKG_CHECK_MODULES([PNG], [libpng], [], [AC_MSG_ERROR([libpng is missing (Debian: libpng-dev)])])
PKG_CHECK_MODULES([EXPAT], [expat], [], [AC_MSG_ERROR([Expat is missing (Debian: libexpat1-dev)])])
AC_SUBST([FORMAT_LIBS], ["$YAML_LIBS $PNG_LIBS $EXPAT_LIBS"])
VC_TEST_TOOLS
VC_BENCH_PEERS

AC_CONFIG_FILES([Makefile vorocert.pc])
AC_OUTPUT
