name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    # Naming the shell sets pipefail, without which tee would hide a failure.
    shell: bash

jobs:
  check:
    # The test of the toolchain copies this image's Node into Debian 13, and the browser tests take its Google Chrome.
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          # The benchmark builds the base commit too.
          fetch-depth: 0

      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm

      - name: Install emsdk
        run: node scripts/install-emsdk.mjs >> "$GITHUB_PATH"

      # The build would pass over a broken emcc, and take another.
      - name: Check the compiler
        run: emcc --version

      - name: Run every check
        run: bash .ci/run | tee "$RUNNER_TEMP/ci.log"
        env:
          BASE_COMMIT: ${{ github.event.pull_request.base.sha || github.event.before }}

      - name: Put the benchmark in the summary
        run: |
          {
            echo '## Benchmark'
            echo 'A short run on a shared machine, so the timings are rough. The first tables compare with the base commit.'
            echo '```text'
            sed '1,/^== npm run bench/d; /^> /d' "$RUNNER_TEMP/ci.log"
            echo '```'
          } >> "$GITHUB_STEP_SUMMARY"
