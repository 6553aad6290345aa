import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The folder of settings and untitled work. It is where Electron would put it, so that both hosts share it. */
export function homeFolder(): string {
  const { DTA_HOME, APPDATA, XDG_CONFIG_HOME } = process.env
  if (DTA_HOME) return resolve(DTA_HOME)
  const base =
    process.platform === 'win32'
      ? APPDATA || join(homedir(), 'AppData', 'Roaming')
      : process.platform === 'darwin'
        ? join(homedir(), 'Library', 'Application Support')
        : XDG_CONFIG_HOME || join(homedir(), '.config')
  return join(base, 'DTA Companion')
}
