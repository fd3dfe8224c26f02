name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }}, ${{ matrix.installer }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        installer: [pip, conda]
    defaults:
      run:
        # Only a login shell activates conda's environment; on macOS it would hide setup-python's.
        shell: ${{ matrix.installer == 'conda' && 'bash -el {0}' || 'bash' }}
    steps:
      - uses: actions/checkout@v5

      - if: matrix.installer == 'pip'
        uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - if: matrix.installer == 'pip'
        run: python -m pip install --editable ".[test]"

      - if: matrix.installer == 'conda'
        uses: conda-incubator/setup-miniconda@v4
        with:
          miniforge-version: latest
          environment-file: environment.yml
          activate-environment: convection-notebooks
          conda-remove-defaults: "true"

      - run: convect list
      - run: pytest
      - if: runner.os == 'Linux'
        run: pytest -m slow
