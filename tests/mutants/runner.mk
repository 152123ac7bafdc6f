# Links runner.c with the rewritten certifier in MUTANTS_DIR, and with the rest of the library from
# the archives in PARTS. For GNU make; runner.py calls it.
top := $(dir $(lastword $(MAKEFILE_LIST)))../..
PARTS_LIBS ?= -lyaml -lpng -lexpat -lflint-arb -lflint -lgmp -lm -pthread

flags := -std=c11 -O0 -pipe -Werror=implicit-function-declaration -ffp-contract=off \
	-fno-math-errno -MMD -MP \
	-I$(MUTANTS_DIR) -I$(top) -I$(top)/include -D_POSIX_C_SOURCE=200809L $(PARTS_CPPFLAGS)
copies := $(patsubst %.c,%.o,$(shell find $(MUTANTS_DIR)/certify -name '*.c'))
own := $(MUTANTS_DIR)/runner.o $(MUTANTS_DIR)/claim.o
example := $(MUTANTS_DIR)/altitude.o

$(MUTANTS_DIR)/runner: $(own) $(example) $(copies) $(PARTS)
	@$(CC) $(LDFLAGS) $^ $(PARTS_LIBS) -o $@

$(copies): %.o: %.c
	@$(CC) $(flags) -include tests/mutants/hooks.h -c $< -o $@

$(own): $(MUTANTS_DIR)/%.o: $(top)/tests/mutants/%.c
	@$(CC) $(flags) -c $< -o $@

$(example): $(top)/examples/altitude/metric.c
	@$(CC) $(flags) -c $< -o $@

-include $(wildcard $(copies:.o=.d) $(own:.o=.d) $(example:.o=.d))
