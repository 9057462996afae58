# Denote needs only Go. `make help` lists the targets.

PREFIX   ?= $(HOME)/.local
# The folder of the published data, for tests, benchmarks, `make model` and `make accuracy`.
DENOTE_SHARED ?= $(abspath ../shared)
FUZZTIME ?= 30s
# The seed of every property test. 0 draws a new one, which a failure prints.
RAPID_SEED ?= 1
export DENOTE_SHARED RAPID_SEED

VERSION       := $(shell sed -n 's/^var version = "\(.*\)"/\1/p' cmd/denote/help.go)
PLATFORMS     := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64
BUILD         := CGO_ENABLED=0 go build -trimpath -ldflags '-s -w'
GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
SHARE          = $(DESTDIR)$(PREFIX)/share

.PHONY: build install uninstall dist test race lint bench fuzz crash load model accuracy accuracy-tables accuracy-paper clean help

build: ## Build bin/denote
	$(BUILD) -o bin/denote ./cmd/denote

install: build ## Install the binary, shell completion and a systemd user unit under PREFIX
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(SHARE)/bash-completion/completions" "$(SHARE)/zsh/site-functions" \
		"$(SHARE)/fish/vendor_completions.d" "$(SHARE)/systemd/user" "$(SHARE)/doc/denote"
	install -m 755 bin/denote "$(DESTDIR)$(PREFIX)/bin/denote"
	install -m 644 cmd/denote/shell/denote.bash "$(SHARE)/bash-completion/completions/denote"
	install -m 644 cmd/denote/shell/denote.zsh "$(SHARE)/zsh/site-functions/_denote"
	install -m 644 cmd/denote/shell/denote.fish "$(SHARE)/fish/vendor_completions.d/denote.fish"
	install -m 644 LICENSE CREDITS.md "$(SHARE)/doc/denote"
	sed "s|%h/.local|$$(case "$(PREFIX)" in /*) ;; *) echo "$$PWD/" ;; esac)$(PREFIX)|" packaging/denote.service \
		> "$(SHARE)/systemd/user/denote.service"

uninstall: ## Remove what install put under PREFIX; the data stays
	rm -f "$(DESTDIR)$(PREFIX)/bin/denote" "$(SHARE)/bash-completion/completions/denote" \
		"$(SHARE)/zsh/site-functions/_denote" "$(SHARE)/fish/vendor_completions.d/denote.fish" \
		"$(SHARE)/systemd/user/denote.service"
	rm -rf "$(SHARE)/doc/denote"

dist: ## Build archives for Linux and macOS in dist/
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; name=denote-$(VERSION)-$$GOOS-$$GOARCH; \
		$(BUILD) -o dist/$$name/denote ./cmd/denote; \
		cp -R README.md LICENSE CREDITS.md docs packaging/denote.service dist/$$name; \
		cp -R cmd/denote/shell dist/$$name/completion; \
		sh packaging/licenses.sh > dist/$$name/THIRD_PARTY_LICENSES; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done
	cd dist && { sha256sum *.tar.gz 2>/dev/null || shasum -a 256 *.tar.gz; } > SHA256SUMS

# With the flags of a release, tests, linters and the test of `make install` share one compilation of each package.
test lint: export CGO_ENABLED = 0
test lint: export GOFLAGS := $(shell go env GOFLAGS) -trimpath

# Go's cache of results does not see RAPID_SEED, hence -count=1.
test: ## Run all tests, and count those that are skipped; RAPID_SEED=N tries other random cases
	go run ./internal/testrun -count=1 ./...

race: ## Run the tests of the concurrent packages under the race detector
	go test -race -count=1 -timeout 30m ./daemon/... ./client/... ./kb/...

lint: ## Run go vet and golangci-lint
	go vet ./...
	go run $(GOLANGCI_LINT) run ./...

bench: ## Run all benchmarks, one package at a time
	go test -p 1 -run '^$$' -bench . -benchmem -timeout 2h ./...

fuzz: ## Run each fuzz target for FUZZTIME
	set -e; for package in $$(go list ./...); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

crash: ## Kill the daemon at 500 random moments and check that nothing is lost
	DENOTE_KILL_ROUNDS=500 go test ./daemon -run TestKill -timeout 2h -v

load: ## Ask from 64 clients for a minute, during teaching and an import; then again with -race
	go test ./daemon -run TestLoad -load 1m -v
	go test -race ./daemon -run TestLoad -load 1m -v

LEARN := go run ./nlu/internal/learn --data "$(DENOTE_SHARED)"
SCORE := python3 "$(DENOTE_SHARED)/tools/score.py" bin/denote

model: ## Learn the shared model again, and report its cross-validation
	$(LEARN) --out nlu/internal/tabular/shared.model

accuracy: accuracy-tables accuracy-paper ## Measure all accuracy

accuracy-tables: build ## Score the binary on unseen tables; then cross-validate on Spider, whole and without each part
	$(SCORE) "$(DENOTE_SHARED)/spider/check.jsonl"
	$(SCORE) "$(DENOTE_SHARED)/spider/check.jsonl" --reworded
	$(SCORE) "$(DENOTE_SHARED)/wikitables/check.jsonl"
	set -e; for part in --hdps --hdps=false --words=false; do echo "$$part"; $(LEARN) --spider 4 --wikitables 0 --turns=false $$part; done

accuracy-paper: ## Cross-validate on GeoQuery and Jobs in every setting; ARGS=-h lists the options
	go run ./cmd/denote/internal/accuracy -data "$(DENOTE_SHARED)" $(ARGS)

clean: ## Remove bin/ and dist/
	rm -rf bin dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-16s %s\n", $$1, $$2 }' Makefile
