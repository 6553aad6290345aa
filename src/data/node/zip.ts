import { crc32, inflateRawSync } from 'node:zlib'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'

/**
 * Reads a zip's directory (PKWARE's APPNOTE, sections 4.3.12 to 4.3.16 and 4.5.3). fflate and xlsx would do it, but both go
 * on inflating a member that is larger than it declares; zlib stops at once.
 */

export interface Member {
  name: string
  read: () => Buffer
}

/** What may still be unpacked, shared by a zip and the zips inside it. */
export interface Allowance {
  bytes: number
}

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex')
const ZIP64_LOCATOR = 0x07064b50
const DIRECTORY_ENTRY = 0x02014b50
const SEE_ZIP64 = 0xffffffff

function damaged(name: string, cause?: unknown): InputError {
  return new InputError('damaged-file', `${name} is damaged or incomplete. Save or download it again.`, { cause })
}

function directoryStart(zip: Buffer): number {
  const end = zip.lastIndexOf(END_OF_DIRECTORY)
  if (end < 0) throw new RangeError('The zip has no directory.')
  const isZip64 = end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR
  return isZip64 ? Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48)) : zip.readUInt32LE(end + 16)
}

/** An entry's size, packed size and offset. Those that do not fit 32 bits follow in that order in an extra field. */
function extentOf(entry: Buffer, extra: Buffer): number[] {
  let at = 0
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2)
  at -= 4
  return [24, 20, 42]
    .map((field) => entry.readUInt32LE(field))
    .map((value) => (value === SEE_ZIP64 ? Number(extra.readBigUInt64LE((at += 8))) : value))
}

function unpack(zip: Buffer, entry: Buffer, [size, packedSize, offset]: number[], name: string): Buffer {
  if (entry.readUInt16LE(8) & 1) {
    throw new InputError(
      'protected-file',
      `${name} is protected by a password. Save a copy without one, and open that.`,
    )
  }
  try {
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28)
    const packed = zip.subarray(start, start + packedSize)
    const bytes = entry.readUInt16LE(10) === 0 ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 })
    if (bytes.length === size && crc32(bytes) === entry.readUInt32LE(16)) return bytes
  } catch (error) {
    throw damaged(name, error)
  }
  throw damaged(name)
}

export function listZip(zip: Buffer, name: string, allowance: Allowance): Member[] {
  const members: Member[] = []
  try {
    for (let at = directoryStart(zip); zip.readUInt32LE(at) === DIRECTORY_ENTRY;) {
      const entry = zip.subarray(at)
      const nameEnd = 46 + entry.readUInt16LE(28)
      const extraEnd = nameEnd + entry.readUInt16LE(30)
      const extent = extentOf(entry, entry.subarray(nameEnd, extraEnd))
      allowance.bytes -= extent[0]
      const path = entry.toString('utf8', 46, nameEnd).replaceAll('\\', '/')
      if (!path.endsWith('/')) members.push({ name: path, read: () => unpack(zip, entry, extent, name) })
      at += extraEnd + entry.readUInt16LE(32)
    }
  } catch (error) {
    throw damaged(name, error)
  }
  if (allowance.bytes >= 0) return members
  const limit = LIMITS.unzippedBytes / 2 ** 20
  throw new InputError(
    'too-large',
    `${name} unpacks to more than ${limit} MB, which is the limit. Save only the table of studies, and open that.`,
  )
}
