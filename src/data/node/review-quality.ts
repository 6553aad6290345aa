/** The QUADAS items of a RevMan 5 review. */
import { SaxesParser } from 'saxes'
import { type Entry, note } from '../../common/log.ts'
import { cleanText } from '../cells/text.ts'
import { type Assessment, type Judgement, worstOf } from '../quality/tools.ts'

interface Item {
  name: string
  /** By the study's id: one for each group of tests. */
  answers: Map<string, Judgement[]>
}

/** Each item asks whether the study avoided a bias. */
function judgementOf(result: string | undefined): Judgement {
  if (result === 'UNKNOWN') return 'unclear'
  return result === 'YES' ? 'low' : result === 'NO' ? 'high' : 'missing'
}

function parseItems(text: string): { items: Item[]; names: Map<string, string> } {
  const items: Item[] = []
  const names = new Map<string, string>()
  const path: string[] = []
  const parser = new SaxesParser()
  const addName = (content: string): void => {
    if (items.length > 0 && path[path.indexOf('NAME') - 1] === 'QUALITY_ITEM') items[items.length - 1].name += content
  }
  parser.on('opentag', ({ name, attributes: { ID, NAME, STUDY_ID, RESULT } }) => {
    path.push(name)
    const answers = items.at(-1)?.answers
    if (name === 'STUDY') names.set(ID, NAME ?? ID)
    else if (name === 'QUALITY_ITEM') items.push({ name: '', answers: new Map() })
    else if (name === 'QUALITY_ITEM_DATA_ENTRY' && STUDY_ID) {
      answers?.set(STUDY_ID, [...(answers.get(STUDY_ID) ?? []), judgementOf(RESULT)])
    }
  })
  parser.on('text', addName)
  parser.on('cdata', addName)
  parser.on('closetag', () => path.pop())
  parser.write(text).close()
  return { items, names }
}

/** `text` has been read as a review already, so it is sound. */
export function reviewAssessment(text: string): { assessment?: Assessment; log: Entry[] } {
  if (!text.includes('<QUALITY_ITEM_DATA_ENTRY ')) return { log: [] }
  const { items, names } = parseItems(text)
  const given = items.flatMap(({ answers }) => [...answers.values()].flat())
  // RevMan starts every answer as UNKNOWN.
  if (!given.includes('low') && !given.includes('high')) {
    return { log: [note('quality-empty', "The review's quality items have not been answered, so they were not read.")] }
  }
  const ids = [...new Set(items.flatMap(({ answers }) => [...answers.keys()]))]
  const assessment: Assessment = {
    tool: 'QUADAS',
    domains: items.map(({ name }, index) => ({ name: cleanText(name) || `Item ${index + 1}`, kind: 'bias' })),
    studies: ids.map((id) => ({
      study: cleanText(names.get(id) ?? id),
      test: null,
      judgements: items.map(({ answers }) => worstOf(answers.get(id) ?? [])),
    })),
  }
  return {
    assessment,
    log: [note('quality-items', "In the review's quality items, Yes is read as low risk of bias, and No as high.")],
  }
}
