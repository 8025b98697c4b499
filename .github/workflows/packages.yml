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
        # npm installs only the native modules of the computer that it runs on, so each package is built on its own kind.
        # Linux is the oldest release to be had, since naudiodon is compiled against its libraries.
        os: [ubuntu-22.04, ubuntu-22.04-arm, windows-latest, windows-11-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install ALSA and Electron's libraries
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libasound2 libgbm1 libgtk-3-0 libnss3 xvfb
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
          name: afterglow-${{ runner.os }}-${{ runner.arch }}
          path: |
            release/Afterglow-*
            release/started.png
