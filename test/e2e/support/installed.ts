import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export const ROOT = join(import.meta.dirname, '../../..')

/** The headless shell comes first: it has no windows of its own to draw, so the journeys end sooner. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
]
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium']
const WINDOWS_APPS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe']

/** The Chrome, Edge or Chromium on this computer, or the one that DTA_BROWSER names. */
export function findBrowser() {
  const { DTA_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env
  if (DTA_BROWSER) return existsSync(DTA_BROWSER) ? DTA_BROWSER : undefined
  const windowsFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(
    (folder) => folder !== undefined,
  )
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_APPS.flatMap((path) => windowsFolders.map((folder) => join(folder, path))),
  ].find((path) => existsSync(path))
}

/** Electron's runtime, if it has been downloaded. Importing the package to ask would start that download. */
export function findElectron() {
  const folder = join(ROOT, 'node_modules/electron')
  const pointer = join(folder, 'path.txt')
  const path = existsSync(pointer) && join(folder, 'dist', readFileSync(pointer, 'utf8').trim())
  return path && existsSync(path) ? path : undefined
}

/** Root cannot start Chromium's sandbox, and a virtual display has no graphics card. */
export const ELECTRON_FLAGS = [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), '--disable-gpu']

export const NO_BROWSER = 'No Chrome, Edge or Chromium was found. Install one, or give its path in DTA_BROWSER.'
export const NO_ELECTRON = "Electron's runtime is not installed. `npx install-electron` downloads it."
