import { OPTION_SPECS } from '../../analysis/options/options.ts'
import { type OptionName } from '../../analysis/options/spec.ts'
import { LABEL_ROLES, ROLES, type Role } from '../../data/reading.ts'
import { factorColumns, valuesOfColumn } from '../options/columns.ts'
import { textOf } from '../options/values.ts'
import type { Draft } from './draft.ts'

/** The value '' leaves the option at its default. */
export interface Choice {
  value: string
  title: string
}

const unset = (title: string): Choice => ({ value: '', title })
const named = (names: string[]): Choice[] => names.map((name) => ({ value: name, title: name }))
const isRole = (name: OptionName): name is Role => (ROLES as readonly string[]).includes(name)

function roleChoices(role: Role, { reading: { value: reading }, values }: Draft): Choice[] {
  if (!reading) return []
  const found = values.value[role] ? undefined : reading.columns[reading.roles[role] ?? -1]
  const isAsked = reading.doubt?.options.includes(role)
  const none = (LABEL_ROLES as readonly Role[]).includes(role) ? [{ value: 'none', title: 'No column' }] : []
  const automatic = values.value[role] ? 'Find it by its name' : (found ?? (isAsked ? 'Choose…' : 'Not in the data'))
  return [unset(automatic), ...named(reading.columns.filter((name) => name !== found)), ...none]
}

function factorChoices({ reading: { value: reading } }: Draft): Choice[] {
  return [unset('None'), ...named(reading ? factorColumns(reading) : [])]
}

function levelChoices({ reading, values }: Draft): Choice[] {
  const table = reading.value?.table
  return [unset('The first in order'), ...named(table ? valuesOfColumn(table, textOf(values.value, 'covariate')) : [])]
}

function fixedChoices(name: OptionName, { checked }: Draft): Choice[] {
  const { choices = {}, default: fallback } = OPTION_SPECS[name]
  const allowed = OPTION_SPECS[name].allowed?.(checked.value.options) ?? Object.keys(choices)
  // The window offers another report than the option's default, so each must be named to be had.
  if (name === 'report') return allowed.map((value) => ({ value, title: choices[value] }))
  const all = allowed.map((value) => ({ value: value === fallback ? '' : value, title: choices[value] }))
  if (fallback) return all
  if (name === 'cveffect') return [unset('What suits the model'), ...all]
  return [unset(OPTION_SPECS[name].group === 'data' ? 'Detect it' : 'Automatic'), ...all]
}

function sheetChoices({ source, reading, values }: Draft): Choice[] {
  const names = source.dataSet.value?.sheets.map((sheet) => sheet.name) ?? []
  if (values.value.sheet) return [unset('Find the one with the counts'), ...named(names)]
  if (reading.value?.doubt?.options.includes('sheet')) return [unset('Choose…'), ...named(names)]
  return named(names).map((choice, index) => (index === reading.value?.sheet ? unset(choice.title) : choice))
}

/** What a field offers, given the data and the other options; null for free text. */
export function choicesFor(name: OptionName, draft: Draft): Choice[] | null {
  if (isRole(name)) return roleChoices(name, draft)
  if (OPTION_SPECS[name].kind === 'column') return factorChoices(draft)
  if (name === 'cvref') return levelChoices(draft)
  if (name === 'sheet') return sheetChoices(draft)
  return OPTION_SPECS[name].kind === 'choice' ? fixedChoices(name, draft) : null
}
