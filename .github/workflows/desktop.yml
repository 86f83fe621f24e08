name: Desktop tests and packages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    name: VS Code ${{ matrix.vscode }} on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        vscode: [stable, 1.100.0]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    env:
      VSCODE_VERSION: ${{ matrix.vscode }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # A Linux runner has no display.
      - if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm run test:desktop
      - if: runner.os != 'Linux'
        run: npm run test:desktop

  packages:
    # A package that is built on Windows loses ripgrep's execute permission.
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      # The extension's page can load its picture from a public repository only.
      - if: ${{ !github.event.repository.private }}
        run: echo "PUBLIC_FILES_URL=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob/$GITHUB_SHA" >> "$GITHUB_ENV"
      - run: npm run package all
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: code-telescope-*.vsix
          if-no-files-found: error
