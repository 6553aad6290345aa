/** The parts of a .dta file, as Stata's "help dta", "help dta_117" and "help dta_115" describe them. */
import { checkPosition } from '../../size.ts'
import { Cursor } from './cursor.ts'

export interface Variable {
  name: string
  /** A `reference` points to a long string, which Stata calls a strL. */
  type: 'text' | 'reference' | 'integer' | 'real'
  /** In bytes. */
  size: number
  format: string
  /** The name of its value labels. */
  labels: string
}

/** Text is not yet decoded. */
export interface StataFile {
  release: number
  variables: Variable[]
  observations: number
  data: Cursor
  /** By "variable observation". */
  longStrings: Map<string, string>
  valueLabels: Map<string, Map<number, string>>
}

type Storage = Pick<Variable, 'type' | 'size'>

/** Byte, int, long, float and double. */
const NUMBERS: Storage[] = [
  { type: 'integer', size: 1 },
  { type: 'integer', size: 2 },
  { type: 'integer', size: 4 },
  { type: 'real', size: 4 },
  { type: 'real', size: 8 },
]
const OLD_TYPES = { longestText: 244, byte: 251 }
const TYPES = { longestText: 2045, reference: 32_768, byte: 65_530 }
const BINARY_STRING = 129
/** Stata's own limit, in bytes. */
const LONGEST_LABEL = 32_000

function storageOf(code: number, release: number): Storage {
  const isOld = release < 117
  if (code >= 1 && code <= (isOld ? OLD_TYPES : TYPES).longestText) return { type: 'text', size: code }
  if (code === TYPES.reference) return { type: 'reference', size: 8 }
  const storage = NUMBERS[isOld ? code - OLD_TYPES.byte : TYPES.byte - code]
  if (!storage) throw new RangeError(`There is no type ${code}.`)
  return storage
}

function nameSize(release: number): number {
  return release < 118 ? 33 : 129
}

/** `section` reads the tags around each list, in the releases that have them. */
function readVariables(file: Cursor, count: number, release: number, section: Cursor['element']): Variable[] {
  const each = <Value>(name: string, read: () => Value): Value[] =>
    section(name, () => Array.from({ length: count }, read))
  const storages = each('variable_types', () => storageOf(file.unsigned(release < 117 ? 1 : 2), release))
  const names = each('varnames', () => file.text(nameSize(release)))
  section('sortlist', () => file.take((count + 1) * (release < 119 ? 2 : 4)))
  const formats = each('formats', () => file.text(release < 114 ? 12 : release < 118 ? 49 : 57))
  const labels = each('value_label_names', () => file.text(nameSize(release)))
  each('variable_labels', () => file.take(release < 118 ? 81 : 321))
  return storages.map((storage, at) => ({ ...storage, name: names[at], format: formats[at], labels: labels[at] }))
}

function takeData(file: Cursor, variables: Variable[], observations: number): Cursor {
  const width = variables.reduce((sum, { size }) => sum + size, 0)
  return new Cursor(file.take(width * observations), file.isBigEndian)
}

function readLabelTable(file: Cursor, release: number): [string, Map<number, string>] {
  const size = file.unsigned(4)
  const name = file.text(nameSize(release))
  file.take(3)
  const table = new Cursor(file.take(size), file.isBigEndian)
  const count = table.unsigned(4)
  const textSize = table.unsigned(4)
  const offsets = new Cursor(table.take(4 * count), file.isBigEndian)
  const values = new Cursor(table.take(4 * count), file.isBigEndian)
  const texts = table.take(textSize).toString('latin1')
  const labels = new Map<number, string>()
  while (values.left > 0) {
    const start = offsets.unsigned(4)
    labels.set(values.signed(4), texts.slice(start, start + LONGEST_LABEL).split('\0', 1)[0])
  }
  return [name, labels]
}

function readLongStrings(file: Cursor, release: number): Map<string, string> {
  const strings = new Map<string, string>()
  while (file.accept('GSO')) {
    const key = `${file.unsigned(4)} ${file.unsigned(release < 118 ? 4 : 8)}`
    const isBinary = file.unsigned(1) === BINARY_STRING
    const size = file.unsigned(4)
    strings.set(key, isBinary ? file.take(size).toString('latin1') : file.text(size))
  }
  return strings
}

/** Releases 113 to 115. */
function readUntagged(file: Cursor, name: string): StataFile {
  const release = file.unsigned(1)
  file.isBigEndian = file.unsigned(1) === 1
  file.take(2)
  const count = file.unsigned(2)
  const observations = file.unsigned(4)
  checkPosition(name, observations + 1, count)
  // The data set's label and its time stamp.
  file.take(81 + 18)
  const variables = readVariables(file, count, release, (_, read) => read())
  // Expansion fields, of which the last has type 0.
  for (let type = 1; type !== 0; file.take(file.unsigned(4))) type = file.unsigned(1)
  const data = takeData(file, variables, observations)
  const valueLabels: StataFile['valueLabels'] = new Map()
  while (file.left > 0) valueLabels.set(...readLabelTable(file, release))
  return { release, variables, observations, data, longStrings: new Map(), valueLabels }
}

/** Releases 117 to 119. The map of offsets is not needed, since the sections follow each other. */
function readTagged(file: Cursor, name: string): StataFile {
  file.expect('<header>')
  const release = Number(file.element('release', () => file.text(3)))
  file.isBigEndian = file.element('byteorder', () => file.text(3)) === 'MSF'
  const count = file.element('K', () => file.unsigned(release < 119 ? 2 : 4))
  const observations = file.element('N', () => file.unsigned(release < 118 ? 4 : 8))
  checkPosition(name, observations + 1, count)
  file.element('label', () => file.take(file.unsigned(release < 118 ? 1 : 2)))
  file.element('timestamp', () => file.take(file.unsigned(1)))
  file.expect('</header>')
  file.element('map', () => file.take(14 * 8))
  const variables = readVariables(file, count, release, (tag, read) => file.element(tag, read))
  const eachOf = (section: string, item: string, read: () => unknown): void => {
    file.expect(`<${section}>`)
    while (!file.accept(`</${section}>`)) file.element(item, read)
  }
  eachOf('characteristics', 'ch', () => file.take(file.unsigned(4)))
  const data = file.element('data', () => takeData(file, variables, observations))
  const longStrings = file.element('strls', () => readLongStrings(file, release))
  const valueLabels: StataFile['valueLabels'] = new Map()
  eachOf('value_labels', 'lbl', () => valueLabels.set(...readLabelTable(file, release)))
  return { release, variables, observations, data, longStrings, valueLabels }
}

export function readSections(bytes: Buffer, name: string): StataFile {
  const file = new Cursor(bytes)
  return file.accept('<stata_dta>') ? readTagged(file, name) : readUntagged(file, name)
}
