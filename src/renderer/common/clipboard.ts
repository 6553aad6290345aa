import { BRIDGE_NAME } from '../../contract/transport.ts'
import { client } from '../client.ts'
import { type Grid, gridHtml, gridText } from './grid-text.ts'
import { say } from './messages.ts'

export async function copyText(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text)
  say(`Copied ${what}`)
}

/** Word sizes a picture by its dpi. A browser's clipboard cannot carry that, and Electron's can. */
export async function copyPicture(canvas: HTMLCanvasElement, dpi: number): Promise<void> {
  if (BRIDGE_NAME in globalThis)
    return client.request('files.copyPicture', { base64: canvas.toDataURL().split(',')[1], dpi })
  const png = new Promise<Blob>((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())))
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])
}

/** Word and Excel take the HTML, and so paste a real table. */
export async function copyGrid(grid: Grid): Promise<void> {
  const item = new ClipboardItem({
    'text/html': new Blob([gridHtml(grid)], { type: 'text/html' }),
    'text/plain': new Blob([gridText(grid)], { type: 'text/plain' }),
  })
  await navigator.clipboard.write([item])
  say('Copied the table. Paste it into Word or Excel.')
}
