import { posix } from 'node:path'
import { LIMITS } from '../../common/limits.ts'
import { note } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import type { Given } from '../reading.ts'
import { quoted } from '../wording.ts'
import { type Content, interventionReview, isZip, unsupportedFile, WORD_PROCESSOR } from './formats.ts'
import { checkFileSize } from './read-bytes.ts'
import { readPackage } from './revman-package.ts'
import { type Allowance, listZip, type Member } from './zip.ts'

type ReadContent = (bytes: Buffer, name: string, given: Given) => Promise<Content>

const DEEPEST_ZIP = 3
const MOST_FILES = 50
const WORKBOOK_PART = /^(xl\/workbook\.(xml|bin)|content\.xml)$/i
const DATA_FILE = /\.(csv|tsv|txt|xlsx?|xlsm|ods|dta|rm5)$/i
const INTERVENTION_MEMBER = /(data-rows|study-results|study-arms|overall-estimates-and-settings)\.csv$/i
const MAC_METADATA = /(^|\/)(__MACOSX\/|\._)/

async function withInnerZips(members: Member[], name: string, allowance: Allowance, depth: number): Promise<Member[]> {
  const found: Member[][] = []
  for (const member of members.filter((it) => !MAC_METADATA.test(it.name))) {
    const isOpened = /\.zip$/i.test(member.name) && depth < DEEPEST_ZIP
    const inner = isOpened ? await listZip(await member.read(), name, allowance) : null
    found.push(inner ? await withInnerZips(inner, name, allowance, depth + 1) : [member])
  }
  return found.flat()
}

async function readIfWorkbook(members: Member[], name: string): Promise<Content | null> {
  const memberAt = (path: string): Member | undefined => members.find((member) => member.name === path)
  const mimeType = await memberAt('mimetype')?.read()
  if (memberAt('word/document.xml') || mimeType?.includes('opendocument.text')) {
    throw unsupportedFile(name, WORD_PROCESSOR)
  }
  if (memberAt('Index/Document.iwa'))
    throw unsupportedFile(name, 'is a Numbers or Pages document. Export it as Excel or CSV, and open that.')
  if (!members.some((member) => WORKBOOK_PART.test(member.name))) return null
  return (await import('./workbook.ts')).readZippedWorkbook(members, name)
}

/** A workbook, a RevMan Web data package, or data files that were zipped to be sent: each of those becomes a sheet. */
export async function readArchive(zip: Buffer, name: string, readContent: ReadContent, given: Given): Promise<Content> {
  const allowance = { bytes: LIMITS.unzippedBytes }
  const outer = await listZip(zip, name, allowance)
  const workbook = await readIfWorkbook(outer, name)
  if (workbook) return workbook

  const read = async (member: Member): Promise<Content> => {
    const bytes = await member.read()
    const place = `${name} (${posix.basename(member.name)})`
    checkFileSize(place, bytes.length)
    const content = isZip(bytes)
      ? await readIfWorkbook(await listZip(bytes, place, allowance), place)
      : await readContent(bytes, place, given)
    if (content) return content
    throw unsupportedFile(place, 'is a zip inside a zip. Unpack it, and open the file of studies.')
  }
  const members = await withInnerZips(outer, name, allowance, 1)
  const dataPackage = await readPackage(members, name, read)
  if (dataPackage) return dataPackage
  if (members.some((member) => INTERVENTION_MEMBER.test(member.name))) {
    throw interventionReview(name, 'the data package of an intervention review')
  }

  const files = members.filter((member) => DATA_FILE.test(member.name))
  if (files.length === 0 || files.length > MOST_FILES) {
    const holding = members.length === 0 ? 'nothing' : abridged(members.map((member) => quoted(member.name)))
    throw unsupportedFile(
      name,
      `is a zip, but not a workbook or a RevMan Web data package: it holds ${holding}. Unpack it, and open the file of studies.`,
    )
  }
  const contents: Content[] = []
  for (const file of files) contents.push(await read(file))
  const log = contents.flatMap((content) => content.log)
  if (files.length === 1) {
    const source = note('zip-member', `The data are from ${quoted(files[0].name)} in the zip.`)
    return { ...contents[0], log: [source, ...log] }
  }
  const sheets = contents.flatMap((content, at) =>
    content.sheets.map((sheet) => ({
      ...sheet,
      name: files[at].name + (content.sheets.length > 1 ? `: ${sheet.name}` : ''),
    })),
  )
  const isAllText = contents.every(({ kind }) => kind === 'text')
  return isAllText ? { kind: 'text', sheets, log } : { kind: 'workbook', sheets, decimalMark: '.', log }
}
