name: Packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run package
      - name: Start the packed app
        if: runner.os != 'Linux'
        run: npx tsx scripts/try-desktop.ts
      - name: Start the packed app on a virtual screen
        if: runner.os == 'Linux'
        run: xvfb-run npx tsx scripts/try-desktop.ts
      - uses: actions/upload-artifact@v4
        with:
          name: afterglow-${{ runner.os }}
          path: |
            release/Afterglow-*
            release/started.png
