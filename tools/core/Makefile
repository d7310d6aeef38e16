# For tools/test-systems.R, which sets CC, OUT and R_INCLUDE.

objects = $(patsubst %.c,$(OUT)/%.o,$(wildcard $(1)))
DRIVER = $(filter-out tools/core/test-%,$(wildcard tools/core/*.c))

programs: $(OUT)/driver.exe $(OUT)/test-base.exe
glue: $(call objects,src/*.c)

$(OUT)/driver.exe: $(call objects,$(DRIVER) src/core/*/*.c src/core/*/*/*.c)
$(OUT)/test-base.exe: $(call objects,tools/core/test-base.c src/core/base/*.c)
$(OUT)/test-base.exe: LDFLAGS = -Wl,--wrap=pthread_create

$(OUT)/%.exe:
	$(CC) -pthread $(LDFLAGS) $^ -lm -o $@

$(OUT)/%.o: %.c
	mkdir -p $(@D)
	$(CC) -pthread -Isrc/core -isystem "$(R_INCLUDE)" -c $< -o $@
