import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { start } from './start.ts'

const COUNTS = [
  [14, 5, 4, 18],
  [20, 9, 6, 35],
  [7, 4, 4, 134],
  [13, 11, 11, 32],
  [17, 17, 17, 756],
  [16, 2, 1, 31],
]
const REVIEW = `<?xml version="1.0" encoding="UTF-8"?>
<COCHRANE_REVIEW TYPE="DIAGNOSTIC">
${COUNTS.map((_, at) => `<STUDY ID="S${at}" NAME="Study ${at}"/>`).join('\n')}
<ANALYSES_AND_DATA><TESTS><TEST ID="TST-001"><NAME>CT</NAME><TEST_DATA>
${COUNTS.map(([tp, fp, fn, tn], at) => `<TEST_DATA_ENTRY STUDY_ID="S${at}" TP="${tp}" FP="${fp}" FN="${fn}" TN="${tn}"/>`).join('\n')}
</TEST_DATA></TEST></TESTS>
<ANALYSES><ANALYSIS ID="ANL-001" TESTS="TST-001"><NAME>CT alone</NAME></ANALYSIS></ANALYSES></ANALYSES_AND_DATA>
</COCHRANE_REVIEW>`

test('a review goes from import to a copy with its parameters, which RevMan is asked to open', async () => {
  const { request, at, opened } = await start()
  const path = at('review.rm5')
  writeFileSync(path, REVIEW)
  const { id: dataSetId } = await request('data.import', { path })
  const { id: analysisId } = await request('analysis.create', { dataSetId, values: { method: 'b' } })
  const { runId } = (await request('run.start', { analysisId }))!
  const [analysis] = await request('revman.analyses', { path })
  const plan = {
    path,
    analysis: analysis.id,
    runId,
    tests: [{ test: 'TST-001', group: 0, fit: 'basic' as const, level: 0 }],
  }
  const [{ fields }] = await request('revman.preview', plan)
  expect(fields).toContainEqual({ label: 'Studies', old: null, new: '6' })

  await expect(request('revman.write', { ...plan, out: path })).rejects.toThrow(/never overwritten/)
  await request('revman.write', { ...plan, out: at('copy.rm5') })
  await request('revman.launch', { target: at('copy.rm5') })
  expect(readFileSync(at('copy.rm5'), 'utf8')).toContain('STUDIES="6"')
  expect(readFileSync(path, 'utf8')).toBe(REVIEW)
  expect(opened).toEqual([at('copy.rm5')])
})
