import { posix } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { note } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { NOT_DIAGNOSTIC } from '../layout/column-questions.ts'
import type { Given } from '../reading.ts'
import { quoted } from '../wording.ts'
import { checkFileSize } from './read-bytes.ts'
import { readPackage } from './revman-package.ts'
import { COPY_THE_TABLE, foreignFile, isZip } from './signatures.ts'
import type { Content } from './text.ts'
import { type Allowance, listZip, type Member } from './zip.ts'

type ReadContent = (bytes: Buffer, name: string, given: Given) => Promise<Content>

const DEEPEST_ZIP = 3
const MOST_FILES = 50
const WORKBOOK_PART = /^(xl\/workbook\.(xml|bin)|content\.xml)$/i
const DATA_FILE = /\.(csv|tsv|txt|xlsx?|xlsm|ods|rm5)$/i
const INTERVENTION_MEMBER = /(data-rows|study-results|study-arms|overall-estimates-and-settings)\.csv$/i
const MAC_LITTER = /(^|\/)(__MACOSX\/|\._)/

function withInnerZips(members: Member[], name: string, allowance: Allowance, depth: number): Member[] {
  return members.flatMap((member) => {
    if (MAC_LITTER.test(member.name)) return []
    if (!/\.zip$/i.test(member.name) || depth === DEEPEST_ZIP) return member
    return withInnerZips(listZip(member.read(), name, allowance), name, allowance, depth + 1)
  })
}

function refuseDocument(members: Member[], name: string): void {
  const has = (path: string): Member | undefined => members.find((member) => member.name === path)
  if (has('word/document.xml') || has('mimetype')?.read().includes('opendocument.text')) {
    throw foreignFile(name, `is a word processor's document. ${COPY_THE_TABLE}`)
  }
  if (has('Index/Document.iwa'))
    throw foreignFile(name, 'is a Numbers or Pages document. Export it as Excel or CSV, and open that.')
}

async function readIfWorkbook(members: Member[], name: string): Promise<Content | null> {
  refuseDocument(members, name)
  if (!members.some((member) => WORKBOOK_PART.test(member.name))) return null
  return (await import('./workbook.ts')).readZippedWorkbook(members, name)
}

/** A workbook, a RevMan Web data package, or data files that were zipped to be sent: each of those becomes a sheet. */
export async function readArchive(zip: Buffer, name: string, readContent: ReadContent, given: Given): Promise<Content> {
  const allowance = { bytes: LIMITS.unzippedBytes }
  const outer = listZip(zip, name, allowance)
  const workbook = await readIfWorkbook(outer, name)
  if (workbook) return workbook

  const read = async (member: Member): Promise<Content> => {
    const [bytes, place] = [member.read(), `${name} (${posix.basename(member.name)})`]
    checkFileSize(place, bytes.length)
    const content = isZip(bytes)
      ? await readIfWorkbook(listZip(bytes, place, allowance), place)
      : await readContent(bytes, place, given)
    if (content) return content
    throw foreignFile(place, 'is a zip inside a zip. Unpack it, and open the file of studies.')
  }
  const members = withInnerZips(outer, name, allowance, 1)
  const dataPackage = await readPackage(members, name, read)
  if (dataPackage) return dataPackage
  if (members.some((member) => INTERVENTION_MEMBER.test(member.name))) {
    throw new InputError(
      'intervention-review',
      `${name} is the data package of an intervention review. ${NOT_DIAGNOSTIC}`,
    )
  }

  const files = members.filter((member) => DATA_FILE.test(member.name))
  if (files.length === 0 || files.length > MOST_FILES) {
    const holding = members.length === 0 ? 'nothing' : abridged(members.map((member) => quoted(member.name)))
    throw foreignFile(
      name,
      `is a zip, but not a workbook or a RevMan Web data package: it holds ${holding}. Unpack it, and open the file of studies.`,
    )
  }
  const contents: Content[] = []
  for (const file of files) contents.push(await read(file))
  if (files.length === 1) {
    return {
      ...contents[0],
      log: [note('zip-member', `The data are from ${quoted(files[0].name)} in the zip.`), ...contents[0].log],
    }
  }
  const sheets = contents.flatMap((content, at) =>
    content.sheets.map((sheet) => ({
      ...sheet,
      name: files[at].name + (content.sheets.length > 1 ? `: ${sheet.name}` : ''),
    })),
  )
  const isAllText = contents.every(({ kind }) => kind === 'text')
  const log = contents.flatMap((content) => content.log)
  return isAllText ? { kind: 'text', sheets, log } : { kind: 'workbook', sheets, decimalMark: '.', log }
}
