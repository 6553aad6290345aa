/** The judgements of each study's quality, plotted and counted. The program makes none of them. */
import { groupBy } from '../../../common/group-by.ts'
import { counted, joined, whole } from '../../../common/wording.ts'
import { byStudy, countJudgements } from '../../../data/quality/quality.ts'
import { type Judgement, type Quality, judgementName, worstOf } from '../../../data/quality/tools.ts'
import {
  detail,
  draft,
  type Draft,
  illustration,
  numbers,
  paragraph,
  rowOf,
  table,
  texts,
  under,
} from '../../../document/blocks.ts'
import { MOST_FOREST_ROWS } from '../../../document/plots/forest.ts'
import { judgementBars } from '../../../document/plots/judgement-bars.ts'
import { KIND_HEADINGS, SHOWN_JUDGEMENTS } from '../../../document/plots/judgements.ts'
import { type Lights, trafficLights } from '../../../document/plots/traffic-lights.ts'
import type { Block, Table } from '../../../document/types.ts'
import { qualityOf } from '../../answer/judgements.ts'
import { idOf } from '../../answer/names.ts'
import type { Bibliography, Part, Sentence } from '../../answer/part.ts'

const TOOL_SOURCES: Record<string, string> = {
  QUADAS:
    'Whiting P, Rutjes AWS, Reitsma JB, Bossuyt PMM, Kleijnen J. The development of QUADAS: a tool for the quality assessment of studies of diagnostic accuracy included in systematic reviews. BMC Med Res Methodol 2003;3:25.',
  'QUADAS-2':
    'Whiting PF, Rutjes AWS, Westwood ME, et al. QUADAS-2: a revised tool for the quality assessment of diagnostic accuracy studies. Ann Intern Med 2011;155:529-36.',
  'QUADAS-3':
    'Whiting PF, Tomlinson E, Rutjes AWS, et al. QUADAS-3: a revised tool for the quality assessment of diagnostic test accuracy studies. Ann Intern Med 2026;179:548-55.',
  'QUADAS-C':
    'Yang B, Mallett S, Takwoingi Y, et al. QUADAS-C: a tool for assessing risk of bias in comparative diagnostic accuracy studies. Ann Intern Med 2021;174:1592-9.',
}

function withTool({ tool }: Quality): string {
  return tool === 'custom' ? '' : ` (${tool})`
}

/** A study has a line for each of its tests only where they were judged differently. */
function linesOf({ domains, rows }: Quality): Lights['rows'] {
  return [...groupBy(rows, ({ study }) => study)].flatMap(([study, own]) => {
    const lines = [...groupBy(own, ({ test }) => test)].map(([test, ofTest]) => ({
      name: test === null ? study : `${study} (${test})`,
      judgements: domains.map((_, index) => worstOf(ofTest.map(({ judgements }) => judgements[index]))),
    }))
    return new Set(lines.map(({ judgements }) => judgements.join())).size > 1 ? lines : { ...lines[0], name: study }
  })
}

const WORDS = {
  bias: { low: 'a low risk of bias', noun: 'risk' },
  applicability: { low: 'low concern about applicability', noun: 'concern' },
  comparison: { low: 'a low risk of bias in the comparison', noun: 'risk' },
}

/** Counts studies, and never adds their judgements up to a score. */
function qualitySentence(quality: Quality): string {
  const studies = byStudy(quality)
  const kinds = (['bias', 'applicability', 'comparison'] as const).filter((kind) =>
    quality.domains.some((domain) => domain.kind === kind),
  )
  const sentences = kinds.map((kind) => {
    const worst = studies.map(({ judgements }) =>
      worstOf(judgements.filter((_, at) => quality.domains[at].kind === kind)),
    )
    const count = (judgement: Judgement): number => worst.filter((each) => each === judgement).length
    const { low, noun } = WORDS[kind]
    const clauses = [
      `${count('low') || 'none'} had ${low} in every domain`,
      count('high') > 0 && `${count('high')} had high ${noun} in at least one`,
      count('unclear') > 0 &&
        `${count('unclear')} had ${quality.tool === 'QUADAS-3' ? 'insufficient information' : `unclear ${noun}`} at worst`,
      count('missing') > 0 && `${count('missing')} had not been judged in full`,
    ]
    return `Of the ${counted(studies.length, 'study', 'studies')}, ${joined(clauses.filter((clause) => clause !== false))}.`
  })
  return sentences.join(' ')
}

function countsTable(quality: Quality): Table {
  const counts = countJudgements(quality)
  const shown = SHOWN_JUDGEMENTS.filter((each) => each !== 'missing' || counts.some(({ missing }) => missing > 0))
  const rows = counts.map((domain, index) => {
    const heading = domain.kind === counts[index - 1]?.kind ? null : KIND_HEADINGS[domain.kind]
    return rowOf([heading, domain.name, ...shown.map((each) => whole(domain[each]))])
  })
  const hasSeveral = linesOf(quality).length > byStudy(quality).length
  return table(
    `The number of studies with each judgement${withTool(quality)}`,
    [...texts('Judgement of', 'Domain'), ...numbers(...shown.map((each) => judgementName(each, quality.tool)))],
    rows,
    [hasSeveral && 'A study with several results counts once, by its worst judgement.'],
  )
}

function judgementsTable(quality: Quality): Table {
  const columns = quality.domains.flatMap(({ name, kind }) => under(KIND_HEADINGS[kind], texts(name)))
  const rows = linesOf(quality).map(({ name, judgements }) => [
    name,
    ...judgements.map((each) => judgementName(each, quality.tool)),
  ])
  return table(`The judgements of each study${withTool(quality)}`, [...texts('Study'), ...columns], rows)
}

/** The figures' ids begin with `prefix`. */
export function qualityBlocks(quality: Quality, prefix: string): Block[] {
  const rows = linesOf(quality)
  const lights = trafficLights({
    id: `${prefix}quality-lights`,
    name: 'Quality by study',
    alt: "Traffic-light plot of each study's judgement in each domain.",
    tool: quality.tool,
    domains: quality.domains,
    rows,
  })
  const bars = judgementBars(`${prefix}quality-bars`, countJudgements(quality), quality.tool)
  return [
    ...(qualitySentence(quality) ? [paragraph(qualitySentence(quality))] : []),
    illustration(`The authors' judgements in each domain${withTool(quality)}. The numbers are of studies.`, bars),
    ...(rows.length > MOST_FOREST_ROWS
      ? []
      : [illustration(`The authors' judgements of each study${withTool(quality)}.`, lights)]),
    countsTable(quality),
  ]
}

function qualityMethods({ tool }: Quality, sources: Bibliography): string {
  const source = Object.hasOwn(TOOL_SOURCES, tool) ? ` ${sources.cite(TOOL_SOURCES[tool])}` : ''
  return `We judged the quality of the studies ${tool === 'custom' ? 'domain by domain' : `with ${tool}`}${source}.`
}

export const STUDY_QUALITY = {
  heading: 'Quality of the studies',
  drafts({ run, group }): Draft[] {
    const quality = qualityOf(run.quality, group.rows)
    if (!quality) return []
    return [
      draft('quality', 'quality', null, qualityBlocks(quality, idOf(run, group, ''))),
      detail(draft('judgements', 'quality', null, [judgementsTable(quality)])),
    ]
  },
  methods({ run, group }, sources): Sentence[] {
    const quality = qualityOf(run.quality, group.rows)
    return [quality && qualityMethods(quality, sources)]
  },
  results({ run, group }): Sentence[] {
    const quality = qualityOf(run.quality, group.rows)
    return [quality && qualitySentence(quality)]
  },
} satisfies Part
