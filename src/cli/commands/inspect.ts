import type { Command } from 'commander'
import { OPTION_NAMES, parseOptions } from '../../analysis/options/options.ts'
import { InputError } from '../../common/input-error.ts'
import { logLine } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { inspect, type Inspection } from '../../data/inspection.ts'
import { domainLabel } from '../../data/quality/tools.ts'
import { COUNT_NAMES, READ_OPTIONS } from '../../data/reading.ts'
import { quoted, rowList } from '../../data/wording.ts'
import { addOptions, optionValues } from '../options.ts'
import { printJson, printLines } from '../output.ts'

const OPTIONS = OPTION_NAMES.filter(
  (name) => name === 'dtfile' || name === 'quality' || READ_OPTIONS.some((read) => read === name),
)
const MOST_BAD_CELLS = 50

function inspectionLines(source: string, inspection: Inspection): string[] {
  const { tables, totals, studies, tests, columns, incompleteRows, badCells, log } = inspection
  const names = (items: string[], most?: number): string => `${items.length}: ${abridged(items.map(quoted), most)}`
  const facts = {
    'Whole tables': `${tables}: ${COUNT_NAMES.map((name) => `${name.toUpperCase()} ${totals[name]}`).join(', ')}`,
    Studies: names(studies, 4),
    Tests: tests.length > 0 && names(tests),
    Columns: names(columns),
    Quality: inspection.quality && `${inspection.quality.tool}, ${names(inspection.quality.domains.map(domainLabel))}`,
    'Lacking a count': incompleteRows.length > 0 && rowList(incompleteRows),
    'Bad cells':
      badCells.length > 0 && `${badCells.length}${badCells.length > MOST_BAD_CELLS ? '; --json lists them all' : ''}`,
  }
  const entries = log.slice(0, log.length - Math.max(badCells.length - MOST_BAD_CELLS, 0))
  return [
    source,
    ...Object.entries(facts).flatMap(([label, fact]) => (fact ? `  ${label.padEnd(17)}${fact}` : [])),
    '',
    ...entries.map(logLine),
  ]
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('Show how a data file is read, and list its bad cells, without fitting anything.')
    .argument('[file]', 'The data file: the same as --dtfile.')
    .option('--json', 'Print the same as JSON.')
  addOptions(command, OPTIONS).action(async (file: string | undefined, flags: { json?: boolean }) => {
    const options = parseOptions(optionValues(command, file))
    if (options.dtfile === null) throw new InputError('usage', 'Name the file to inspect: dta inspect FILE')
    const { readDataFile } = await import('../../data/node/read-file.ts')
    const { requireTable } = await import('../../data/read-studies.ts')
    const table = requireTable(await readDataFile(options.dtfile, options), options)
    const inspection = inspect(table, options.quality === null ? undefined : await readDataFile(options.quality))
    if (flags.json) printJson(inspection)
    else printLines(inspectionLines(table.source, inspection))
  })
}
