appId: radio.afterglow.station
productName: Afterglow
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
files:
  - dist/**
  - docs/**
  - README.md
  - LICENSE
  - THIRD-PARTY.md
  # Electron brings its own Node, and naudiodon's crash handler is never loaded.
  - "!**/node_modules/{node,segfault-handler,nan}{,/**}"
  - "!**/node_modules/naudiodon/{portaudio,scratch,src}{,/**}"
  - "!**/node_modules/better-sqlite3/{deps,src}{,/**}"
extraResources:
  # The licences of what libvips carries are in these, and electron-builder leaves READMEs out.
  - { from: node_modules/@img, to: notices, filter: ["sharp-*/README.md"] }
# Native modules, worker threads and the PTT guard all load straight from files.
asar: false
# Every native module uses Node-API, so one build serves Node and Electron.
npmRebuild: false
publish: null
extraMetadata:
  # A deb cannot be built without one.
  homepage: file:///opt/Afterglow/resources/app/README.md
electronFuses:
  # The guard that unkeys the transmitter has to outlive the app, so it is started as plain Node.
  runAsNode: true
  # The app has no cookies. Encrypting them would have it ask for the keychain, with nobody there to answer.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  artifactName: ${productName}-${version}-portable.${ext}

mac:
  # naudiodon has no library for Apple silicon, so the app runs there under Rosetta.
  target: [{ target: dmg, arch: [x64] }]
  category: public.app-category.utilities
  minimumSystemVersion: "13.0"
  hardenedRuntime: true
  entitlements: packaging/entitlements.mac.plist
  entitlementsInherit: packaging/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Afterglow listens to your receiver through the sound card.
    NSCameraUsageDescription: Afterglow can send pictures from your camera.

linux:
  target: [AppImage, deb]
  category: AudioVideo;Audio;HamRadio
  syncDesktopName: true
  maintainer: The Afterglow contributors
deb:
  # electron-builder's own list, and two more that Electron does not start without.
  depends:
    [
      libgtk-3-0,
      libnotify4,
      libnss3,
      libxss1,
      libxtst6,
      xdg-utils,
      libatspi2.0-0,
      libuuid1,
      libsecret-1-0,
      libgbm1,
      libasound2,
    ]
  recommends: [libasound2-plugins, libhamlib-utils]
