import { crc32, inflateRawSync } from 'node:zlib'
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { protectedFile } from './formats.ts'
import { tooManyBytes } from './read-bytes.ts'

export interface Member {
  name: string
  read: () => Promise<Buffer>
}

/** What may still be unpacked, shared by a zip and the zips inside it. */
export interface Allowance {
  bytes: number
}

function damaged(name: string, cause?: unknown): InputError {
  return new InputError('damaged-file', `${name} is damaged or incomplete. Save or download it again.`, { cause })
}

/** Some web servers add text after a download, which yauzl would refuse. A zip ends with a record of 22 bytes and a comment. */
function withoutTrailingBytes(zip: Buffer): Buffer {
  const end = zip.lastIndexOf('PK\x05\x06')
  return zip.subarray(0, end + 22 + zip.readUInt16LE(end + 20))
}

/** zlib stops as soon as a member passes the size that it declares. yauzl does not check the checksum. */
async function unpack(zip: Buffer, directory: ZipFile, entry: Entry, name: string): Promise<Buffer> {
  if (entry.isEncrypted()) throw protectedFile(name)
  try {
    const { fileDataStart } = await directory.readLocalFileHeaderPromise(entry, { minimal: true })
    const packed = zip.subarray(fileDataStart, fileDataStart + entry.compressedSize)
    const size = entry.uncompressedSize
    const bytes = entry.compressionMethod === 0 ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 })
    if (bytes.length === size && crc32(bytes) === entry.crc32) return bytes
  } catch (error) {
    throw damaged(name, error)
  }
  throw damaged(name)
}

export async function listZip(zip: Buffer, name: string, allowance: Allowance): Promise<Member[]> {
  const members: Member[] = []
  try {
    // macOS writes UTF-8 names without saying so, and yauzl's check of sizes takes an AES password for damage.
    const options = { decodeStrings: false, validateEntrySizes: false }
    const directory = await fromBufferPromise(withoutTrailingBytes(zip), options)
    for await (const entry of directory.eachEntry()) {
      allowance.bytes -= entry.uncompressedSize
      const path = entry.fileNameRaw.toString().replaceAll('\\', '/')
      if (!path.endsWith('/')) members.push({ name: path, read: () => unpack(zip, directory, entry, name) })
    }
  } catch (error) {
    throw /encryption/.test(String(error)) ? protectedFile(name) : damaged(name, error)
  }
  if (allowance.bytes < 0) throw tooManyBytes(`${name} unpacks to more than`, LIMITS.unzippedBytes)
  return members
}
