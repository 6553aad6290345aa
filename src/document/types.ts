/** The results as sections, tables, notices and figures. The screen, Word, RTF and the listing only draw this. */
import type { Offer } from '../common/log.ts'
import type { Figure } from './plots/figure.ts'

export interface Commented {
  /** For the authors, and no part of the report: in Word's margin, and on a last page in RTF and text. */
  comments?: string[]
}

export interface Column {
  label: string
  align: 'left' | 'right'
  /** A heading over this column and its neighbours that have the same one. */
  over?: string
}

export interface Row extends Commented {
  /** Formatted, one for each column. */
  cells: string[]
  /** In bold: the row that the others are read against, or a total. A heading is, unless this is false. */
  strong?: boolean
  /** It heads the rows below: its first cell runs across the table, and the others are empty. */
  isHeading?: boolean
  /** It belongs to the last row above that is not. */
  isIndented?: boolean
  /** By column. Each gets a letter, raised after the cell; the same text always gets the same letter. */
  footnotes?: Record<number, string[]>
  /** The columns in which the cell above goes on through this row. Their own cells are empty. */
  merged?: number[]
  /** The refit that the row stands for. */
  offer?: Offer
}

export interface Table extends Commented {
  kind: 'table'
  /** For `referenceTo`. */
  id?: string
  caption: string
  /** Lines between the caption and the table. */
  preface?: { label: string; text: string }[]
  columns: Column[]
  rows: Row[]
  /** About the whole table, printed under it. */
  notes: string[]
  /** Set on paper, where it cannot fit upright: its pages lie on their side. */
  isLandscape?: boolean
}

/** Figures that share a caption. They stand side by side where they fit. */
export interface Illustration {
  kind: 'illustration'
  /** For `referenceTo`. */
  id?: string
  caption: string
  figures: Figure[]
}

export interface Paragraph extends Commented {
  kind: 'paragraph'
  text: string
  /** The answer in a sentence, an item of a reference list, or ordinary text. */
  role: 'lead' | 'reference' | 'body'
}

export type Tone = 'good' | 'caution' | 'problem' | 'neutral'

/** Text in a box. */
export interface Callout {
  kind: 'notice'
  tone: Tone
  title: string
  text: string
  offer?: Offer
  /** Folded on screen, and after the text on paper. */
  reasons?: string[]
}

export type Block = Table | Illustration | Paragraph | Callout

/** What a section is about. The window has a tab for each. */
export const TOPICS = {
  answer: 'Summary',
  forest: 'Forest plot',
  quality: 'Study quality',
  parameters: 'Parameters',
  comparison: 'Comparison',
  heterogeneity: 'Heterogeneity',
  checks: 'Model checks',
  robustness: 'Robustness',
  consequences: 'Consequences',
  writeup: 'Write-up',
}
export type Topic = keyof typeof TOPICS

export interface Section {
  /** Unique in the document, and the same each time a run is drawn. */
  id: string
  topic: Topic
  /** The main heading, which consecutive sections share. */
  heading: string
  /** The subheading; null directly under the main heading. */
  title: string | null
  /** On paper, the section starts a page. */
  newPage?: boolean
  /** A review's report leaves it out, and the window folds it. */
  isDetail?: boolean
  /** Its tables and figures are numbered apart: "Table S1". */
  inSupplement?: boolean
  blocks: Block[]
}

export const PAPERS = { a4: 'A4', letter: 'US Letter' }
export type Paper = keyof typeof PAPERS

export interface ReportDocument extends Commented {
  title: string
  subtitle: string
  /** The program and its version. */
  producer: string
  /** A4, unless given. */
  paper?: Paper
  /** Whether a table of contents follows the title. */
  hasContents?: boolean
  sections: Section[]
  /** Which sections a file gets; all, unless given. Numbers and references are the same either way. */
  only?: 'main' | 'supplement'
}

/** Numbers are at full precision, and null is a missing value. */
export type Cell = string | number | null

/** A table for a spreadsheet, such as one of the macro's `_metadas_` data sets. */
export interface DataTable {
  name: string
  description: string
  columns: string[]
  rows: Cell[][]
}
