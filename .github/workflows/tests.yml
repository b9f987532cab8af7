# Runs every check and every test.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: debian:12
      # Chromium needs more shared memory than a container has by default.
      options: --init --shm-size=1g
    env:
      XDG_CACHE_HOME: /cache
      CCACHE_DIR: /cache/ccache
      CCACHE_MAXSIZE: 2G
      # The compilers are installed anew for each run.
      CCACHE_COMPILERCHECK: content
      npm_config_cache: /cache/npm
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git zstd
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and a test clones it.
      - run: git config --system --add safe.directory '*'
      - id: restored
        uses: actions/cache/restore@v4
        with:
          path: /cache
          key: debian-12-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: debian-12-
      - run: .ci/run
      # What a failed run has compiled is worth keeping too.
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: /cache
          key: ${{ steps.restored.outputs.cache-primary-key }}
