import type { Entry } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import type { Finding } from '../../engine/summary/findings.ts'
import type { Options } from '../options/parse.ts'
import type { Group } from '../run.ts'
import { equationEntries } from './equations.ts'
import { findingEntry } from './finding-log.ts'
import { fitEntries } from './notices.ts'

const DEEKS_WEAK_BELOW = 10

const FIT_NAMES = { basic: 'Model without the covariate', covariate: 'Model with the covariate' }

function modelEntries(
  group: Group,
  name: 'basic' | 'covariate',
  findings: readonly Finding[],
  options: Options,
): Entry[] {
  const fit = group[name]
  if (fit === null) return []
  const entries = [
    ...(options.debug && fit.failure !== 'basic-failed' ? equationEntries(fit) : []),
    ...findings.flatMap((finding) => (finding.fit === name && findingEntry(finding, options)) || []),
    ...fitEntries(fit, group.studies, options),
  ]
  const prefix = group.covariate === null ? '' : `${FIT_NAMES[name]}. `
  return entries.map((entry) => ({ ...entry, message: prefix + entry.message, fit: name }))
}

function unmodelled({ studies, rows }: Group): Entry {
  const message =
    studies === 0
      ? 'No study is left in this group, so no model was fitted.'
      : `There is only one study, "${rows[0].study}", so no model was fitted. Its own results are given, with exact limits.`
  return { level: 'warning', code: 'one-study', message, advice: 'A meta-analysis needs at least two studies.' }
}

/** Why something that was asked for is missing or weak. */
function extras(group: Group, options: Options): Entry[] {
  const notes: [boolean, string, string][] = [
    [
      options.deeks && !group.deeks,
      'no-deeks',
      "Deeks' test needs three or more whole tables, of different sizes and accuracies.",
    ],
    [
      group.deeks !== undefined && group.studies < DEEKS_WEAK_BELOW,
      'weak-deeks',
      `Deeks' test is weak with fewer than ${DEEKS_WEAK_BELOW} studies: a large p value shows little.`,
    ],
    [
      options.influence && group.studies < 3,
      'no-leave-one-out',
      'Leaving each study out in turn needs three or more studies.',
    ],
  ]
  return notes.filter(([applies]) => applies).map(([, code, message]) => ({ level: 'note', code, message }))
}

/** Entries that do not yet name their group. */
export function groupEntries(group: Group, findings: readonly Finding[], options: Options): Entry[] {
  if (group.basic === null) return [unmodelled(group)]
  const model = options.method === 'h' ? 'HSROC' : 'bivariate'
  const data = `${counted(group.studies, 'study', 'studies')} (${counted(group.rows.length, 'row')})`
  return [
    { level: 'note', code: 'fitting', message: `Fitting the ${model} model to ${data}.` },
    ...modelEntries(group, 'basic', findings, options),
    ...modelEntries(group, 'covariate', findings, options),
    ...extras(group, options),
  ]
}
