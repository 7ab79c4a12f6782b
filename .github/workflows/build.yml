# Builds and tests on each system. Tests that need what a runner lacks, such as PoCL or Slurm, skip themselves; .ci/run has them all.
name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet build -c Release
      - run: dotnet test -c Release --no-build

  packages:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The API is compared with that of an earlier commit.
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet format --verify-no-changes
      - run: sudo apt-get update -qq
      - run: >-
          sudo apt-get install -y -qq --no-install-recommends ocl-icd-opencl-dev oclgrind
          python3-pandas python3-xarray python3-netcdf4 r-base-core r-cran-jsonlite r-cran-ncdf4
      - run: bash .ci/packages
