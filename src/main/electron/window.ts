import { BrowserWindow, Menu, nativeTheme, type Rectangle, screen } from 'electron'
import { packagePath, resourcePath } from '../../common/node/resources.ts'
import type { Settings } from '../services/settings.ts'
import { lockDownContents } from './security.ts'

const FIRST_SIZE = { width: 1360, height: 860 }
const LEAST_SIZE = { minWidth: 900, minHeight: 560 }

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most))
}

/** Where the window last was, brought wholly onto a screen that is still there. */
function placement(saved: Rectangle | null): Partial<Rectangle> {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea
  const width = Math.min((saved ?? FIRST_SIZE).width, area.width)
  const height = Math.min((saved ?? FIRST_SIZE).height, area.height)
  if (!saved) return { width, height }
  const x = clamp(saved.x, area.x, area.x + area.width - width)
  const y = clamp(saved.y, area.y, area.y + area.height - height)
  return { x, y, width, height }
}

/** Electron has no context menu of its own. */
function addContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const)
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window })
  })
}

/** `ready-to-show` may never come, and a window left hidden would keep every later start from opening. */
export function reveal(window: BrowserWindow, settings: Settings): void {
  if (window.isVisible() || window.isMinimized()) return
  if (settings.values.window?.maximised) window.maximize()
  window.show()
}

/** Hidden and empty, until its page is loaded. */
export function createWindow(settings: Settings): BrowserWindow {
  const window = new BrowserWindow({
    ...placement(settings.values.window),
    ...LEAST_SIZE,
    show: false,
    icon: resourcePath('icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#121212' : '#ffffff',
    webPreferences: {
      preload: packagePath('out', 'node', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  lockDownContents(window.webContents)
  addContextMenu(window)
  window.on('page-title-updated', (event) => event.preventDefault())
  window.once('ready-to-show', () => reveal(window, settings))
  window.on('close', () =>
    settings.change({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } }),
  )
  return window
}
