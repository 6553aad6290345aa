/** Reads a review's analyses from a RevMan 5 file, or from two tables of a RevMan Web package. */
import { groupBy } from '../../common/group-by.ts'
import { cleanText } from '../cells/text.ts'
import { type RevManAnalysis, RM5_ATTRIBUTES, typedFields, type TypedPanel } from '../revman-analyses.ts'
import type { Analysis, Review } from './review.ts'

export function rm5Analysis({ tests }: Review, analysis: Analysis): RevManAnalysis {
  const namesOf = (id: string): string[] => tests.filter((test) => test.id === id).map(({ name }) => name)
  const own = analysis.testIds.flatMap(namesOf)
  const panels = analysis.data.flatMap(({ attributes }) =>
    namesOf(attributes.TEST_ID).map((test): TypedPanel => {
      const isBivariate = (attributes.MODEL ?? 'BIVARIATE') === 'BIVARIATE'
      const known = isBivariate ? Object.entries(RM5_ATTRIBUTES) : []
      return {
        test,
        model: isBivariate ? 'bivariate' : 'hsroc',
        fields: typedFields(known.map(([label, attribute]) => [label, attributes[attribute]])),
        drawsPoint: attributes.SUMMARY_POINT === 'YES',
        drawsCurve: attributes.SUMMARY_CURVE === 'YES',
      }
    }),
  )
  const { id, name, pairedOnly, hasSubgroups } = analysis
  const ofAll = hasSubgroups ? [] : panels.filter(({ test }) => own.includes(test))
  return { id, name, tests: own, pairedOnly, leftOut: [], hasSubgroups, panels: ofAll }
}

type Line = Record<string, string | undefined>

function linesOf([header = [], ...rows]: string[][]): Line[] {
  return rows.map((cells) =>
    Object.fromEntries(header.map((name, at) => [cleanText(name), cleanText(cells[at] ?? '')])),
  )
}

function panelOf(line: Line): TypedPanel {
  const isTicked = (label: string): boolean => /^true$/i.test(line[label] ?? '')
  return {
    test: line['Test name'] ?? '',
    model: /^hsroc$/i.test(line.Model ?? '') ? 'hsroc' : 'bivariate',
    fields: typedFields(Object.entries(line).filter(([label]) => /\(|^(Lambda|Theta|beta|Studies)$/.test(label))),
    drawsPoint: isTicked('Summary point'),
    drawsCurve: isTicked('Summary curve'),
  }
}

/** The package does not say that an analysis is of paired data: it lists only those studies. */
export function packageAnalyses(counts: string[][], dataRows: string[][], parameters: string[][]): RevManAnalysis[] {
  const studiesOfTest = groupBy(linesOf(counts), (line) => line.Test ?? line['Test name'])
  const lines = [...linesOf(parameters), ...linesOf(dataRows)].filter((line) => line['Analysis number'])
  const analyses = [...groupBy(lines, (line) => line['Analysis number'] ?? '')].map(([id, own]): RevManAnalysis => {
    const tests = [...new Set(own.flatMap((line) => line['Test name'] || []))]
    const listed = new Set(own.flatMap(({ Study }) => Study || []))
    const byTest = tests.map((test) => new Set(studiesOfTest.get(test)?.flatMap(({ Study }) => Study || [])))
    const isPaired = (study: string): boolean => byTest.every((studies) => studies.has(study))
    const unlisted = [...new Set(byTest.flatMap((studies) => [...studies]))].filter((study) => !listed.has(study))
    const pairedOnly = tests.length > 1 && dataRows.length > 0 && [...listed].every(isPaired)
    return {
      id,
      name: own[0]['Analysis name'] || `Analysis ${id}`,
      tests,
      pairedOnly,
      leftOut: dataRows.length === 0 ? [] : unlisted.filter((study) => !pairedOnly || isPaired(study)),
      hasSubgroups: own.some((line) => line.Subgroup),
      panels: own.filter((line) => 'Model' in line && !line.Subgroup).map(panelOf),
    }
  })
  return analyses.sort((a, b) => Number(a.id) - Number(b.id))
}
