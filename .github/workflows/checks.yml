# This workflow is linted by .ci/run. It has not yet been run on GitHub.
name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Every check that needs no vendor data
    runs-on: ubuntu-latest
    # The checks install Debian's packages, and Ubuntu has no Chromium but a snap.
    container: debian:bookworm
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git libicu72 procps
      - uses: actions/checkout@v4
        with:
          # The former release is built from the history.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: git config --global --add safe.directory '*'
      - run: .ci/run --without-vendor-data

  image:
    name: The image builds and starts
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: docker build --tag creditstream .
      - run: docker run --rm creditstream --version

  recovery:
    name: Recovery on Apache Kafka
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: docker compose up --detach --wait kafka
      - run: dotnet test tests/CreditStream.Acceptance -c Release -p:Acceptance=true --filter RecoveryTests
        env:
          CREDITSTREAM_TEST_BOOTSTRAP: 127.0.0.1:9092
      - if: failure()
        run: docker compose logs kafka
