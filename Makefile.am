AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -D_GNU_SOURCE -DBP_PKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS)
# A vector load of two words that were just stored one by one stalls the processor, and the engines do little else.
AM_CFLAGS = -std=c11 -Wall -Wextra -fno-tree-slp-vectorize
ARFLAGS = cr

bin_PROGRAMS = busprobe
noinst_LIBRARIES = libbusprobe.a
busprobe_SOURCES =
busprobe_LDADD = libbusprobe.a $(DEPS_LIBS) -lm
libbusprobe_a_SOURCES =
EXTRA_DIST = LICENSE quickstart docs netlists recipes schematics
DISTCLEANFILES = .netlists quickstart.settings

include src/files.mk
include schematics/files.mk
include packaging/files.mk

LDADD = libtestsupport.a $(busprobe_LDADD)

check_PROGRAMS =
EXTRA_PROGRAMS =
MOSTLYCLEANFILES = $(EXTRA_PROGRAMS)
TESTS = $(check_PROGRAMS)
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
include tests/files.mk

# Makes the tables of docs/machines/findings.md afresh. With FINDINGS_FLAGS=--roms, those that need ROM images too.
.PHONY: findings
findings: busprobe$(EXEEXT)
	(cd "$(srcdir)" && BUSPROBE="$(abs_builddir)/busprobe$(EXEEXT)" tests/machines/refresh-findings $(FINDINGS_FLAGS)) >findings.new
	mv findings.new "$(srcdir)/docs/machines/findings.md"

# The whole of netlists/ is the installed data folder.
DATA_FILES = cd "$(srcdir)/netlists" && find . -type f

install-data-local:
	@($(DATA_FILES)) | while read -r file; do \
	    folder="$(DESTDIR)$(pkgdatadir)/$${file%/*}"; \
	    { test -d "$$folder" || $(MKDIR_P) "$$folder"; } && \
	    $(INSTALL_DATA) "$(srcdir)/netlists/$$file" "$$folder" || exit; \
	done

clean-local:
	rm -rf test-cache

uninstall-local:
	@($(DATA_FILES)) | while read -r file; do rm -f "$(DESTDIR)$(pkgdatadir)/$$file"; done

# What clang-tidy needs to parse any source file, from any folder.
.PHONY: lint-flags
lint-flags:
	@echo -I$(abs_builddir) -I$(abs_srcdir)/src -I$(abs_srcdir)/tests -D_GNU_SOURCE $(DEPS_CFLAGS) -std=c11 \
	    '-DBP_PKGDATADIR="" -DBP_SOURCE_DIR="" -DBP_BUILD_DIR=""'
