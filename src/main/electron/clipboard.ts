import { crc32 } from 'node:zlib'
import * as electron from 'electron'

/** The signature and the header chunk, which come first in every PNG. */
const PNG_HEAD_BYTES = 33
const INCHES_PER_METRE = 1 / 0.0254
const PNG_FORMATS: Partial<Record<NodeJS.Platform, string>> = { win32: 'PNG', darwin: 'public.png' }

/** Adds the pHYs chunk: dots in a metre, across and down. */
function withResolution(png: Buffer, dpi: number): Buffer<ArrayBuffer> {
  const chunk = Buffer.alloc(21)
  chunk.writeUInt32BE(9)
  chunk.write('pHYs', 4)
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dpi * INCHES_PER_METRE), offset)
  chunk[16] = 1
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17)
  return Buffer.concat([png.subarray(0, PNG_HEAD_BYTES), chunk, png.subarray(PNG_HEAD_BYTES)])
}

/** In the system's own format, because Chromium encodes an `image/png` afresh, without its resolution. */
export async function copyPicture(png: Buffer, dpi: number): Promise<void> {
  const format = PNG_FORMATS[process.platform] ?? 'image/png'
  const bytes = withResolution(png, dpi)
  const { clipboard, ClipboardItem } = electron
  // Electron 44 replaced the clipboard's methods.
  if ('writeBuffer' in clipboard)
    return (clipboard.writeBuffer as (format: string, bytes: Buffer) => void)(format, bytes)
  await clipboard.write([
    new ClipboardItem({ [`electron application/osclipboard;format="${format}"`]: new Blob([bytes]) }),
  ])
}
