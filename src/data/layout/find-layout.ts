import { abridged } from '../../common/wording.ts'
import { holdsNumbers, isNumeric } from '../cells/numbers.ts'
import { cleanText } from '../cells/text.ts'
import { findSheet } from '../find-sheet.ts'
import type { Doubt, Given } from '../reading.ts'
import type { Sheet } from '../table.ts'
import { doubt, quoted } from '../wording.ts'
import { type CountsFound, findCounts } from './count-columns.ts'
import { findHeader } from './header.ts'
import { unpack, type Unpacked } from './packed-columns.ts'
import { lackedArm } from './stand-ins.ts'

/** A sheet with its header and counts found. */
export interface Layout extends Unpacked, CountsFound {
  sheet: number
}

function layOut(sheets: Sheet[], sheet: number, given: Given): Layout {
  const grid = (sheets[sheet]?.cells ?? []).map((cells) => cells.map(cleanText))
  const header = findHeader(grid, given)
  const plain = { sheet, grid, header, origins: {}, ...findCounts(header, grid, given) }
  const unpacked = plain.doubt && plain.doubt.code !== 'ambiguous-columns' ? unpack(header, grid) : null
  return unpacked ? { sheet, ...unpacked, ...findCounts(unpacked.header, unpacked.grid, given) } : plain
}

export function countColumnsOf({ sets }: Pick<Layout, 'sets'>): number[] {
  return [...new Set(sets.flatMap(({ columns }) => Object.values(columns)))]
}

function holdsCounts(layout: Layout): boolean {
  if (layout.doubt) return layout.doubt.code === 'ambiguous-columns'
  const columns = countColumnsOf(layout)
  return layout.grid.slice(layout.header.row).some((cells) => holdsNumbers(columns.map((at) => cells[at] ?? '')))
}

/** When no sheet has all the counts: the one with the most of them, else with the most numbers. */
function closest(layouts: Layout[]): Layout {
  const scores = layouts.map((layout) => ({
    layout,
    columns: countColumnsOf(layout).length,
    numbers: layout.grid.reduce((sum, cells) => sum + cells.filter(isNumeric).length, 0),
  }))
  return scores.sort((a, b) => b.columns - a.columns || b.numbers - a.numbers)[0].layout
}

function whichSheet(code: string, question: string, names: string[]): Doubt {
  return doubt(code, question, {
    options: ['sheet'],
    choices: names.map((name) => ({ label: name, options: { sheet: name } })),
    flags: 'Choose one, by name or number, with --sheet.',
  })
}

/** The sheet that the user names, else the one that holds the counts. */
export function findLayout(sheets: Sheet[], given: Given): Layout {
  const names = sheets.map(({ name }) => name)
  if (given.sheet !== undefined) {
    const chosen = findSheet(sheets, given.sheet)
    if (chosen >= 0) return layOut(sheets, chosen, given)
    const question = `There is no sheet ${quoted(given.sheet)}, only ${abridged(names.map(quoted))}.`
    return { ...layOut(sheets, 0, given), doubt: whichSheet('no-such-sheet', question, names) }
  }
  if (sheets.length < 2) return layOut(sheets, 0, given)
  const layouts = sheets.map((_, sheet) => layOut(sheets, sheet, given))
  // A sheet of results has sensitivities too, so whole tables that were given come before the rest.
  const holding = layouts.filter(holdsCounts)
  const counted = holding.filter(({ sets }) => !('sensitivity' in sets[0].columns) && !lackedArm(sets[0].columns))
  const fitting = counted.length > 0 ? counted : holding
  if (fitting.length < 2) return fitting[0] ?? closest(layouts)
  const rivals = fitting.map(({ sheet }) => names[sheet])
  const question = `${rivals.length} sheets hold counts: ${abridged(rivals.map(quoted))}. Which should be used?`
  return { ...fitting[0], doubt: whichSheet('ambiguous-sheet', question, rivals) }
}
