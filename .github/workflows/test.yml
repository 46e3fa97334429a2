# Builds and tests on the three systems. Tests that need Jupyter, pdflatex or a built lab skip themselves; .ci/run has those.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet test -c Release
      - run: dotnet run --project lib/CbPa.Cli -c Release --no-build -- reproduce --check
