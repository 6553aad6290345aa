import { unzipSync } from 'fflate'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { illustration, paragraph, table, texts } from '../../../src/document/blocks.ts'
import { footnotesOf } from '../../../src/document/footnotes.ts'
import { flowOf } from '../../../src/document/node/flow.ts'
import { listingText } from '../../../src/document/node/listing.ts'
import { reportBytes, reportPreview } from '../../../src/document/node/writers.ts'
import { referenceTo } from '../../../src/document/numbering.ts'
import { blank, manuscript } from '../manuscript.ts'
import { elementsOf, named } from './xml.ts'

const WORD = '</w:t>&{\\b}\ufdd0plot\ufdd1'
const withBlocks = (...blocks) => ({
  ...manuscript(),
  sections: [{ id: '', topic: 'answer', heading: 'A', title: null, blocks }],
})
const valuesOf = (elements, name, attribute = 'w:val') =>
  named(elements, name).map(({ attributes }) => attributes[attribute])

describe('in Word', () => {
  let files, body
  beforeAll(async () => {
    files = unzipSync(await reportBytes(manuscript(`${WORD}\u0001`), 'docx'))
    body = elementsOf(files['word/document.xml'])
  })

  test('each comment is in the margin of its own paragraph, title, caption or row', () => {
    const comments = named(elementsOf(files['word/comments.xml']), 'w:comment')
    const textOf = (id) => comments.find(({ attributes }) => attributes['w:id'] === id).text
    const attached = named(body, 'w:p').flatMap(({ inside, text }) => {
      const ids = valuesOf(inside, 'w:commentReference', 'w:id')
      for (const end of ['Start', 'End']) expect(valuesOf(inside, `w:commentRange${end}`, 'w:id')).toEqual(ids)
      return ids.map((id) => [text.slice(0, 11), textOf(id)])
    })
    expect(attached).toEqual([
      ['A review', 'Add a flow diagram.'],
      ['See Table 2', `Check ${WORD} .`],
      ['See Table 2', 'Compare Figure 1.'],
      ['Table 2. Re', 'Name the threshold.'],
      ['Cohorts onl', `Few studies of ${WORD} .`],
      ['Figure 1. A', 'Zoom in.'],
    ])
    expect(body[0].text).not.toMatch(/Zoom in|Notes for/)
  })

  test('a reference is a field that points at the caption with its number', () => {
    expect(body[0].text).toContain(`See Table 2, Figure 1 and Table S1 for the results of ${WORD} .`)
    const references = named(body, 'w:fldSimple').filter(({ attributes }) => attributes['w:instr'].startsWith('REF'))
    expect(references).toHaveLength(5)
    for (const { attributes, text } of references) {
      const bookmark = attributes['w:instr'].split(' ')[1]
      const caption = named(body, 'w:p').find(({ inside }) =>
        valuesOf(inside, 'w:bookmarkStart', 'w:name').includes(bookmark),
      )
      expect(caption.text.split('.')[0]).toBe(text)
    }
  })

  test('a table has spanning and repeating headers, heading rows, indents and raised letters', () => {
    const rows = named(named(body, 'w:tbl')[1].inside, 'w:tr').map(({ inside }) => ({
      repeats: named(inside, 'w:tblHeader').length > 0,
      spans: valuesOf(inside, 'w:gridSpan'),
      indents: valuesOf(inside, 'w:ind', 'w:left').filter(Boolean).length,
      raised: named(inside, 'w:r').flatMap((run) => (named(run.inside, 'w:vertAlign').length > 0 ? run.text : [])),
    }))
    expect(rows).toEqual([
      { repeats: true, spans: ['2'], indents: 0, raised: [] },
      { repeats: true, spans: [], indents: 0, raised: [] },
      { repeats: false, spans: ['4'], indents: 0, raised: ['a'] },
      { repeats: false, spans: [], indents: 0, raised: ['b'] },
      { repeats: false, spans: [], indents: 1, raised: ['b', 'c'] },
    ])
    expect(body[0].text).toContain(`a Each counts once.b Bivariate, ${WORD} .c Fixed.`)
  })

  test('only the table that is too wide lies on its side, with its heading', () => {
    expect(valuesOf(body, 'w:pgSz', 'w:orient')).toEqual(['landscape', 'portrait'])
    expect(valuesOf(body, 'w:pgSz', 'w:w')).toEqual(['16838', '11906'])
    const firstPage = body.slice(0, body.indexOf(named(body, 'w:sectPr')[0]))
    expect(named(firstPage, 'w:tbl')).toHaveLength(1)
    expect(valuesOf(firstPage, 'w:pStyle').filter((style) => style.startsWith('Heading'))).toEqual(['Heading1'])
  })
})

test('RTF and text end with the notes, each with its place', async () => {
  const rtf = Buffer.from(await reportBytes(manuscript('{\\b}'), 'rtf')).toString()
  const [report, notes] = rtf.split(/\\pagebb Notes for the authors/)
  expect(report).not.toContain('Few studies')
  expect(notes).toContain(String.raw`{\b Table 2, "Cohorts only": }Few studies of \{\\b\}.`)
  expect(report).toContain(String.raw`\li200\ri0\keepn\fs18 Cohorts only{\super b}\cell`)
  expect(report.match(/\\sectd\\\w+?\d*(?=\\)/g)).toEqual(['\\sectd\\lndscpsxn', '\\sectd\\pgwsxn11906'])

  const [text, lastPage] = listingText(manuscript()).split('Notes for the authors')
  expect(text).toMatch(/^Marker in adults.*\nAll studies \[b\] +12 .*\n {2}Cohorts only \[b\] +3 .*\[c\]$/m)
  expect(text).toContain('[b] Bivariate, Marker.')
  expect(text).toContain('Figure 1. A plot of Marker.')
  expect(lastPage.match(/^.*(?=: )/gm)).toEqual([
    'The whole report',
    ...Array(2).fill('Adults, at "See Table 2, Figure 1 and…"'),
    'Table 2',
    'Table 2, "Cohorts only"',
    'Figure 1',
  ])
})

test('a report and its supplement refer to each other, with no field that points outside the file', () => {
  const [main, supplement] = (['main', 'supplement'] as const).map((only) => ({ ...manuscript(), only }))
  expect(listingText(main)).toContain('The data are in Table S1.')
  expect(listingText(main)).not.toContain('Counts')
  expect(listingText(supplement)).toMatch(/Table S1\. Counts.*As in Table 2\./s)
  expect(listingText(supplement)).not.toContain('Results')
  const bookmarks = (document) =>
    flowOf(document).flatMap(({ pieces = [] }) => pieces.flatMap(({ bookmark }) => bookmark ?? []))
  expect([bookmarks(main), bookmarks(supplement)]).toEqual([['_RefTable2', '_RefFigure1'], []])
})

test('a reference to nothing, or to two things, is a fault of the program', () => {
  expect(() => flowOf(withBlocks(paragraph(referenceTo('gone'))))).toThrow('"gone"')
  const twice = () => ({ ...illustration('', blank()), id: 'twice' })
  expect(() => flowOf(withBlocks(twice(), twice()))).toThrow('"twice"')
})

test('footnotes go on past z', () => {
  const rows = Array.from({ length: 28 }, (_, at) => ({ cells: [''], footnotes: { 0: [`Note ${at}`] } }))
  expect(footnotesOf(table('', texts(''), rows)).markOf(['Note 27', 'Note 25', 'Note 26'])).toBe('z,aa,ab')
})

test("the window's preview has the comments and the numbers", async () => {
  const { items } = await reportPreview(manuscript())
  expect(items).toContainEqual(
    expect.objectContaining({
      text: expect.stringMatching(/^See Table 2, Figure 1 and Table S1/),
      comments: ['Check Marker.', 'Compare Figure 1.'],
    }),
  )
})

test('a report of over 2,000 figures is refused before any is drawn, and a smaller one reports its progress', async () => {
  const define = vi.fn(blank().define)
  const withFigures = (length) => withBlocks(...Array.from({ length }, () => illustration('', { ...blank(), define })))
  await expect(reportBytes(withFigures(2001), 'docx')).rejects.toThrow(/2,001 figures.*2,000.*fewer tests or analyses/)
  expect(define).not.toHaveBeenCalled()
  const progress = vi.fn()
  await reportBytes(withFigures(3), 'rtf', progress)
  expect(progress.mock.calls.map(([{ total }]) => total)).toEqual([3, 3, 3])
})
