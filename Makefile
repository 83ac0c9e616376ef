PYTHON ?= python3
VENV ?= .venv
RUN := $(VENV)/bin/python -m
PYTEST := $(RUN) pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal
PIP := $(RUN) pip install --quiet --disable-pip-version-check

# Paths reach the commands through the environment, where no space, quote or $ is interpreted.
override V1 := $(value V1)
override V2 := $(value V2)
override DEST := $(value DEST)
override CASSETTES := $(value CASSETTES)
export V1 V2 DEST CASSETTES

.PHONY: help demo example test regenerate update-spec vendor check api-snapshot contract contract-deep \
	record lint coverage test-slow test-browser test-install bench

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-14s %s\n", $$1, $$2 }' Makefile

demo: regenerate ## Regenerate the client, and verify a number against the mock
	@$(RUN) examples.demo

example: $(VENV)/test.done ## Serve the Django example against the mock, until Ctrl-C
	@$(RUN) examples.serve

test: $(VENV)/test.done ## Run the unit and contract tests
	@$(PYTEST) -m "not slow" $(PYTEST_FLAGS)

test-slow: $(VENV)/tools.done ## Run the tests that are slow, or need redis-server or Node
	@$(PYTEST) -m slow $(PYTEST_FLAGS)

regenerate: $(VENV)/build.done ## Rebuild generated/ from specs/ and overlays/
	@$(RUN) vonage_verify_generator regenerate

update-spec: $(VENV)/build.done ## Import a download and regenerate: V1=path, V2=path or both
	@$(RUN) vonage_verify_generator update-spec --v1="$$V1" --v2="$$V2"

vendor: regenerate ## Regenerate the client, and copy it into an application: DEST=path/to/any_name
	@$(RUN) vonage_verify_generator vendor -- "$$DEST"

check: $(VENV)/build.done ## Fail if generated/ is stale, or the public API is broken
	@$(RUN) vonage_verify_generator check

api-snapshot: $(VENV)/build.done ## Accept the public API as it now is
	@$(RUN) vonage_verify_generator api-snapshot

contract: $(VENV)/$(if $(CASSETTES),build,test).done ## Run the contract tests, or check your own cassettes: CASSETTES=dir
ifeq ($(CASSETTES),)
	@$(PYTEST) tests/contract
	@$(RUN) tests.recording coverage tests/cassettes
else
	@$(RUN) vonage_verify_generator cassettes $(HOSTS:%=--host=%) -- "$$CASSETTES"
endif

contract-deep: $(VENV)/test.done ## The contract tests with a fresh seed, planted faults, and every spec edit
	@seed=$${SEED:-$$($(VENV)/bin/python -c 'import secrets; print(secrets.randbits(32))')}; \
	echo "Seed $$seed. To repeat this run: make contract-deep SEED=$$seed"; \
	$(PYTEST) tests/contract tests/planted tests/sweep --hypothesis-profile=deep --hypothesis-seed=$$seed

record: $(VENV)/test.done ## Record cassettes from the mock, or with LIVE=1 from Vonage (costs money)
	@$(RUN) tests.recording record $(if $(filter 1,$(LIVE)),--live) --into="$$CASSETTES"

lint: $(VENV)/tools.done ## Run ruff on everything, and mypy on the source
	@$(RUN) ruff check .
	@$(RUN) ruff format --check .
	@$(RUN) mypy

coverage: ## Run the tests, and fail below 95% branch coverage of hand-written code
	@$(MAKE) --no-print-directory test PYTEST_FLAGS=--cov

test-browser: $(VENV)/tools.done ## Drive the mock's page and both examples in Chromium
	@$(PYTEST) tests/browser

test-install: $(VENV)/tools.done ## Install the package in new environments (downloads packages)
	@$(PYTEST) tests/install

bench: $(VENV)/test.done ## Measure speed beside Vonage's SDK and bare httpx
	@$(RUN) benchmarks

$(VENV)/build.done: requirements/build.txt requirements/pins.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: set PYTHON=")'
	@echo "Setting up $(VENV) ..."
	@$(PYTHON) -m venv $(VENV)
	@$(PIP) -r requirements/build.txt
	@$(PIP) --no-deps --no-build-isolation --editable .
	@touch $@

$(VENV)/test.done: requirements/test.txt $(VENV)/build.done
	@echo "Installing the test tools ..."
	@$(PIP) -r $<
	@touch $@

$(VENV)/tools.done: requirements/tools.txt $(VENV)/test.done
	@echo "Installing the type checkers and Playwright ..."
	@$(PIP) -r $<
	@touch $@
