/** Formatting in a web page: by its tags, a style attribute, or a class in a style sheet, as Excel writes them. */
import { indentOf, type Look } from './look.ts'
import type { Attributes } from './walk.ts'

export type Classes = Map<string, Look>

const STRIKING_TAGS = ['s', 'strike', 'del']
const INDENTS = ['padding-left', 'margin-left', 'text-indent']

function declaredLook(declarations: string): Look {
  const look: Look = {}
  for (const declaration of declarations.toLowerCase().split(';')) {
    const [property, value = ''] = declaration.split(':', 2).map((part) => part.trim())
    if (property.startsWith('text-decoration') && value.includes('line-through')) look.struck = true
    if (property === 'vertical-align' && /^(super|0?\.?[1-9])/.test(value)) look.raised = true
    if (property === 'mso-text-raise' && parseFloat(value) > 0) look.raised = true
    if (INDENTS.includes(property)) look.indent = (look.indent ?? 0) + indentOf(value)
  }
  return look
}

/** Takes the rules for a class ("td.gone"), and for the cells in one (".gone td"). */
export function addClasses(classes: Classes, styleSheet: string): void {
  for (const rule of styleSheet.split('}')) {
    const [selectors, declarations = ''] = rule.split('{').slice(-2)
    const look = declaredLook(declarations)
    for (const selector of selectors.split(',')) {
      const name = /\.([\w-]+)(?:[\s>]+td)?$/.exec(selector.trim().slice(-100))?.[1]
      if (name) classes.set(name, { ...classes.get(name), ...look })
    }
  }
}

/** An element cannot undo its parent's line or height, and adds to its indent. */
export function lookInside(parent: Look, element: string, attributes: Attributes, classes: Classes): Look {
  const own: Look = {}
  for (const name of attributes.class?.split(/\s+/) ?? []) Object.assign(own, classes.get(name))
  if (attributes.style) Object.assign(own, declaredLook(attributes.style))
  // In a row or a cell, vertical-align places the whole text.
  const isRaised = element === 'sup' || (own.raised && !/^t(able|body|r|d|h)$/.test(element))
  return {
    raised: parent.raised || isRaised,
    struck: parent.struck || own.struck || STRIKING_TAGS.includes(element),
    indent: (parent.indent ?? 0) + (own.indent ?? 0),
  }
}
