/** The built page's files, served alike by Electron's protocol and by `dta serve`. */
import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { packagePath } from '../../common/node/resources.ts'

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
}

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
}

/** The build names its files with these characters only, and no name begins with a dot: no path can lead outside. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/

export interface PageFile {
  body: Uint8Array<ArrayBuffer>
  headers: Record<string, string>
}

/** Null if the page has no such file. */
export async function readPageFile(pathname: string): Promise<PageFile | null> {
  const path = pathname === '/' ? '/index.html' : pathname
  const type = TYPES[extname(path)]
  if (!PLAIN_PATH.test(path) || !type) return null
  const body = await readFile(packagePath('out', 'page', path)).catch(() => null)
  return body && { body, headers: { ...SECURITY_HEADERS, 'content-type': type } }
}
