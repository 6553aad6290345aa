/** The page and the paragraph styles, which Word and RTF share. Lengths are in twips, 1,440 to the inch. */
import type { Paper, Tone } from '../types.ts'

/** That of A4 with margins of 2 cm. Letter has the same, so that tables and figures are laid out alike on both. */
export const TEXT_WIDTH = 9638

export interface Page {
  width: number
  height: number
  /** At the top and the bottom. */
  margin: number
  side: number
}

/** That of Letter on its side, with margins of 2 cm. */
export const LANDSCAPE_TEXT_WIDTH = 13572

export function pageOf(paper: Paper = 'a4', isLandscape = false): Page {
  const { short, long, margin } =
    paper === 'a4' ? { short: 11906, long: 16838, margin: 1134 } : { short: 12240, long: 15840, margin: 936 }
  return isLandscape
    ? { width: long, height: short, margin, side: (long - LANDSCAPE_TEXT_WIDTH) / 2 }
    : { width: short, height: long, margin, side: (short - TEXT_WIDTH) / 2 }
}

export const TWIPS_PER_POINT = 20
export const TWIPS_PER_PIXEL = 15

/** On every Windows and macOS computer, and of the same widths as the figures' font. */
export const FONT = 'Arial'

export const COLOURS = { ink: '1C2530', muted: '56616E', accent: '12476E', rule: 'D5DBE1', header: 'EEF2F6' }

export interface Style {
  /** Word knows its built-in styles by these names. */
  name: string
  /** The id of the style that it is a kind of. */
  basedOn?: string
  /** In points. */
  size: number
  colour: string
  before: number
  after: number
  bold?: boolean
  align?: 'center' | 'right'
  keepNext?: boolean
  outlineLevel?: number
  hanging?: number
  indent?: number
  /** A tinted box with a bar at its left. */
  box?: { bar: string; fill: string }
}

export const BOX_INDENT = 140

function notice(tone: Tone, bar: string, fill: string): Style {
  return { name: `Callout ${tone}`, size: 9, colour: COLOURS.ink, before: 90, after: 90, box: { bar, fill } }
}

const { ink, muted, accent } = COLOURS
const HEADING = { colour: accent, bold: true, keepNext: true }

const DEFINITIONS = {
  Normal: { name: 'Normal', size: 10, colour: ink, before: 60, after: 120 },
  Title: { ...HEADING, name: 'Title', size: 18, before: 0, after: 60 },
  Subtitle: { name: 'Subtitle', size: 10.5, colour: muted, before: 0, after: 0, keepNext: true },
  Heading1: { ...HEADING, name: 'heading 1', size: 14, before: 320, after: 80, outlineLevel: 0 },
  Heading2: { ...HEADING, name: 'heading 2', size: 11, before: 260, after: 40, outlineLevel: 1 },
  TOCHeading: { ...HEADING, name: 'TOC Heading', size: 14, before: 320, after: 80 },
  TOC1: { name: 'toc 1', size: 10, colour: ink, before: 70, after: 0 },
  TOC2: { name: 'toc 2', size: 9, colour: ink, before: 20, after: 0, indent: 240 },
  Lead: { name: 'Lead', size: 11, colour: ink, before: 40, after: 120 },
  Caption: { name: 'caption', size: 9, colour: ink, before: 200, after: 70, keepNext: true },
  FigureCaption: {
    name: 'Figure caption',
    basedOn: 'Caption',
    size: 9,
    colour: ink,
    before: 60,
    after: 160,
    keepNext: false,
  },
  Figure: { name: 'Figure', size: 10, colour: ink, before: 170, after: 0, align: 'center' as const, keepNext: true },
  TablePreface: { name: 'Table preface', size: 9, colour: ink, before: 0, after: 50, keepNext: true },
  TableText: { name: 'Table text', size: 9, colour: ink, before: 30, after: 30 },
  TableNumber: { name: 'Table number', size: 9, colour: ink, before: 30, after: 30, align: 'right' as const },
  TableNote: { name: 'Table note', size: 8, colour: muted, before: 40, after: 30 },
  Reference: { name: 'Reference', size: 9, colour: ink, before: 30, after: 40, hanging: 200 },
  CommentText: { name: 'annotation text', size: 9, colour: ink, before: 0, after: 0 },
  Footer: { name: 'footer', size: 8, colour: muted, before: 0, after: 0 },
  good: notice('good', '2E7D4F', 'EAF5EE'),
  caution: notice('caution', 'B97400', 'FDF4E1'),
  problem: notice('problem', 'B3261E', 'FBEAE8'),
  neutral: notice('neutral', '7A8591', 'F2F4F6'),
}

export type StyleId = keyof typeof DEFINITIONS
export const STYLES: Record<StyleId, Style> = DEFINITIONS

/** The lines under a table's rows: widths in eighths of a point. */
export const RULES = { heavy: { width: 8, colour: ink }, light: { width: 2, colour: COLOURS.rule } }
