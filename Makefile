# Short names for twopath commands. `make help` lists them.

PREFIX ?= $(HOME)/.local
TARGETS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64
TWOPATH := bin/twopath
export PATH := $(PATH):$(CURDIR)/.tools/bin
export SUDO

VERSION := $(shell git describe --tags --always --dirty 2>/dev/null)
BUILD := CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X github.com/twopath/twopath/internal/base/version.stamp=$(VERSION)'

quote = '$(subst ','\'',$(1))'
flag = $(if $(value $(2)),$(1)$(call quote,$(value $(2))))
empty :=
comma := ,
FLAGS = $(if $(INSTANCES),--instances=$(call quote,$(subst $(empty) $(empty),$(comma),$(strip $(value INSTANCES))))) \
	$(call flag,--seeds=,SEEDS) $(call flag,--jobs=,JOBS) $(call flag,--out=,OUT) \
	$(call flag,--set=engine=,ENGINE) $(call flag,--set=$(SCOPE)solver_time=,SOLVER_TIME) $(ARGS)

WITH_PROOFS := paper reproduce table2 table3 table4 ttt
EXPERIMENTS := $(WITH_PROOFS) quick table1 break-even numfix best-known ablation solvers feedback
.PHONY: help build engine try-engine irace tuned tune $(EXPERIMENTS) compare figures reference test test-full test-slurm fuzz mutants bench lint install dist

help:
	@echo 'make quick        every table and figure at small scale'
	@echo 'make table3       the main experiment, with Tables 1, 3 and 4'
	@echo 'make paper        every table, figure and claim, with short limits for Table 2 and Figure 1'
	@echo 'make reproduce    the same with long limits: table1, table2, table3, break-even and ttt, each also a target'
	@echo 'make numfix       which share of the edges is best fixed, at equal time'
	@echo 'make engine       set up HiGHS, or else CBC, for proofs of optimality'
	@echo 'make tuned        the paper'\''s methods, each tuned with irace, at equal work'
	@echo 'make irace        set up R with irace, for twopath tune'
	@echo 'make solvers      the published methods, the star, hub-search and the lower bound'
	@echo 'make compare      VARIANT=grasp-rc or CONFIG=mine.yaml against the baseline'
	@echo 'make tune         CONFIG=mine.yaml, with irace'
	@echo 'make figures      redraw from stored results, without solving'
	@echo 'make build, install, dist, test, test-full, test-slurm, fuzz, mutants, bench, lint'
	@echo 'Variables: INSTANCES, SEEDS, SOLVER_TIME, ENGINE, JOBS, OUT, ARGS (further flags), PREFIX'

build:
	@$(BUILD) -o $(TWOPATH) ./cmd/twopath

engine:
	@scripts/ensure-engine

# Only the proofs need an engine, so a failure to set one up stops nothing.
try-engine:
	@test $(call quote,$(value ENGINE)) = builtin || scripts/ensure-engine --any || \
		echo 'twopath: could not set up a MIP engine; going on without one' >&2

irace:
	@scripts/ensure-irace

$(WITH_PROOFS): try-engine
$(EXPERIMENTS): build
	$(TWOPATH) run $@ $(strip $(FLAGS))

# Only Table 2 needs a shorter limit, and the other tables stay as their own targets make them.
reproduce: SCOPE := table2.
paper: SCOPE := table2-short.

tuned: build irace
	$(TWOPATH) tune tuned $(strip $(FLAGS))

tune: build irace
	$(TWOPATH) tune $(strip $(call flag,,CONFIG) $(FLAGS))

compare: build $(if $(CONFIG)$(findstring mpo,$(VARIANT))$(findstring exact,$(VARIANT)),try-engine)
	$(TWOPATH) compare $(strip $(foreach name,$(VARIANT),$(call quote,$(name))) $(call flag,,CONFIG) $(FLAGS))

figures: build
	$(TWOPATH) figures

# Publishes local results as the reference run: make reference FOLDERS='paper/table3 solvers'
reference: build
	for folder in $(FOLDERS); do \
		sealed=results/local/.sealed && rm -rf $$sealed && \
		$(TWOPATH) merge --seal results/local/$$folder --out $$sealed && \
		{ [ ! -f results/local/$$folder/tuned.yaml ] || cp results/local/$$folder/*.yaml $$sealed; } && \
		rm -rf results/reference/$$folder && mkdir -p $$(dirname results/reference/$$folder) && \
		mv $$sealed results/reference/$$folder || exit; done
	go test ./analysis -run TestBestKnownCosts -update
	rm -rf figures/reference
	$(MAKE) figures

# The property tests draw the same cases every time, unless you choose another seed.
test test-full: export RAPID_SEED ?= 1

# Collecting garbage less often saves the tests, and the builds within them, much of their time.
test test-full: export GOGC ?= 400

# Some tests mostly wait, so there is one more package at a time than there are cores.
# Vetting is left to `make lint`, which does all of it.
test: try-engine
	go test -vet=off -p $$(($$(getconf _NPROCESSORS_ONLN) + 1)) ./...

test-full: engine
	TWOPATH_FULL=1 go test -timeout 1h ./...

test-slurm: build engine
	scripts/test-slurm $(TWOPATH)

fuzz:
	scripts/fuzz $(or $(FUZZTIME),30s)

mutants:
	scripts/mutants $(or $(PACKAGES),internal/check analysis/compare analysis/paper analysis/stats analysis/study)

bench:
	go test -run '^$$' -bench '$(or $(BENCH),Speedup|Scaling|Proof)' -benchtime 1x -timeout 1h -p 1 ./solver/grasp ./solver/mpo ./solver/bound ./solver/internal/work ./cmd/twopath

lint:
	scripts/lint

install: build
	mkdir -p $(call quote,$(DESTDIR)$(PREFIX)/bin)
	install $(TWOPATH) $(call quote,$(DESTDIR)$(PREFIX)/bin/twopath)
	@command -v twopath >/dev/null || echo 'Add' $(call quote,$(PREFIX)/bin) 'to your PATH.'

# An archive has the source and every reference report beside the program, so that all links work.
dist: build
	rm -rf dist && mkdir -p dist/contents
	git ls-files -z | tar --null -T - -cf - | tar -C dist/contents -xf -
	cd dist/contents && ../../$(TWOPATH) figures
	for target in $(TARGETS); do \
		name=twopath-$(or $(VERSION),devel)-$$target && cp -R dist/contents dist/$$name && \
		GOOS=$${target%-*} GOARCH=$${target#*-} $(BUILD) -o dist/$$name/twopath ./cmd/twopath && \
		tar -C dist -czf dist/$$name.tar.gz $$name && rm -r dist/$$name || exit; done
	rm -r dist/contents
	cd dist && { sha256sum *.tar.gz 2>/dev/null || shasum -a 256 *.tar.gz; } >SHA256SUMS
