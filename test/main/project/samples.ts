import type { Entry } from '../../../src/common/log.ts'
import type { Source } from '../../../src/main/project/data-sets.ts'
import type { RunContent } from '../../../src/main/project/records.ts'

export function source(name = 'studies.csv', count = '1'): Source {
  const cells = [
    ['study', 'tp'],
    ['Müller', count],
  ]
  return { dataSet: { name, path: `/data/${name}`, kind: 'text', sheets: [{ name, cells }], log: [] } }
}

/** The store looks at nothing in a run but its log. */
export function runContent(mark: string, log: Partial<Entry>[] = []): RunContent {
  return { run: { source: mark, log, groups: [] }, table: { source: mark, records: [] } } as RunContent
}
