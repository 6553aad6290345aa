name: Test and build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: Test on ${{ matrix.name }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows-x64, os: windows-latest }
          - { name: macos-arm64, os: macos-latest }
          - { name: macos-x64, os: macos-15-intel }
          - { name: linux-x64, os: ubuntu-latest, display: xvfb-run --auto-servernum }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run setup

      - name: Fetch Electron's runtime
        run: node node_modules/electron/install.js
      - name: Allow Chromium's sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test
      - run: npm run test:long
      - run: ${{ matrix.display }} npm run test:electron
      - name: Check the source and the packages
        if: runner.os == 'Linux'
        run: npm run -s lint && npm run -s typecheck && npm run -s format:check && ${{ matrix.display }} npm run -s check:app && npm run -s check:package
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.name }}
          path: test-results
          if-no-files-found: ignore

  installer:
    name: Installer for ${{ matrix.name }}
    # The signing secrets belong to this environment, which only a release's tag may use.
    environment: ${{ startsWith(github.ref, 'refs/tags/v') && 'release' || '' }}
    env:
      SIGNED: ${{ startsWith(github.ref, 'refs/tags/v') && matrix.name != 'linux-x64' }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows-x64, os: windows-latest }
          - { name: macos-arm64, os: macos-latest }
          - { name: macos-x64, os: macos-15-intel }
          - { name: linux-x64, os: ubuntu-latest }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run setup

      - name: Build the installer, unsigned
        if: env.SIGNED != 'true'
        run: npm run package:app
      - name: Build and sign the installer
        if: env.SIGNED == 'true'
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          AZURE_SIGNING_ENDPOINT: ${{ secrets.AZURE_SIGNING_ENDPOINT }}
          AZURE_SIGNING_ACCOUNT: ${{ secrets.AZURE_SIGNING_ACCOUNT }}
          AZURE_SIGNING_PROFILE: ${{ secrets.AZURE_SIGNING_PROFILE }}
          AZURE_SIGNING_PUBLISHER: ${{ secrets.AZURE_SIGNING_PUBLISHER }}
          AZURE_TENANT_ID: ${{ secrets.AZURE_TENANT_ID }}
          AZURE_CLIENT_ID: ${{ secrets.AZURE_CLIENT_ID }}
          AZURE_CLIENT_SECRET: ${{ secrets.AZURE_CLIENT_SECRET }}
        run: npm run package:app -- --config.forceCodeSigning=true

      - name: Install it on Windows, and run its self-test
        if: runner.os == 'Windows'
        timeout-minutes: 10
        shell: pwsh
        run: |
          $setup = Start-Process (Get-Item release/DTA-Companion-*.exe).FullName -ArgumentList '/S' -Wait -PassThru
          if ($setup.ExitCode -ne 0) { throw "The installer ended with $($setup.ExitCode)." }
          $program = "$env:LOCALAPPDATA\Programs\dta-companion\DTA Companion.exe"
          exit (Start-Process $program -ArgumentList '--self-test=self-test.txt' -Wait -PassThru).ExitCode
      - name: Install it on macOS, and run its self-test
        if: runner.os == 'macOS'
        timeout-minutes: 10
        run: |
          hdiutil attach release/DTA-Companion-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/DTA Companion.app" '/Applications/DTA Companion.app'
          '/Applications/DTA Companion.app/Contents/MacOS/DTA Companion' --self-test="$PWD/self-test.txt"
      - name: Install it on Linux, and run its self-test
        if: runner.os == 'Linux'
        timeout-minutes: 10
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq libfuse2t64
          install release/DTA-Companion-*.AppImage "$RUNNER_TEMP/dta-companion"
          xvfb-run --auto-servernum "$RUNNER_TEMP/dta-companion" --self-test="$PWD/self-test.txt"
      - name: Verify the signatures on Windows
        if: env.SIGNED == 'true' && runner.os == 'Windows'
        shell: pwsh
        run: |
          $installed = Get-ChildItem "$env:LOCALAPPDATA\Programs\dta-companion" -Recurse -Include *.exe, *.dll, *.node
          if (-not ($installed | Where-Object Extension -eq '.node')) { throw 'No native module was found.' }
          $unsigned = @($installed) + (Get-Item release/DTA-Companion-*.exe) |
            ForEach-Object { Get-AuthenticodeSignature -LiteralPath $_.FullName } | Where-Object Status -ne 'Valid'
          if ($unsigned) { throw "Not signed: $($unsigned.Path -join ', ')" }
      - name: Verify the signature and the notarisation on macOS
        if: env.SIGNED == 'true' && runner.os == 'macOS'
        run: |
          codesign --verify --deep --strict '/Applications/DTA Companion.app'
          spctl --assess --type execute --verbose '/Applications/DTA Companion.app'
          xcrun stapler validate '/Applications/DTA Companion.app'
      # A launcher that never starts the program can also exit with 0.
      - name: Read the self-test's result
        if: ${{ !cancelled() }}
        run: cat self-test.txt && grep -qx 'Self-test passed\.' self-test.txt

      - uses: actions/upload-artifact@v4
        with:
          name: dta-companion-${{ matrix.name }}
          path: release/DTA-Companion-*
          if-no-files-found: error
