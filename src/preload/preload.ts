import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { BRIDGE_NAME, CHANNELS, type Transport } from '../contract/transport.ts'

/** All that the page gets. Electron's own event objects, which lead back to `ipcRenderer`, stay on this side. */
const transport: Transport = {
  send: (name, payload) => ipcRenderer.invoke(CHANNELS.request, name, payload),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_ipcEvent, event) => listener(event)),
  pathOf: (file) => webUtils.getPathForFile(file) || null,
}

contextBridge.exposeInMainWorld(BRIDGE_NAME, transport)
