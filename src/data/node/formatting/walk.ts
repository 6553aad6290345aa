import { Parser } from 'htmlparser2'

export type Attributes = Record<string, string | undefined>

/** `path` holds the names of the elements around the tag or the text, the outermost first. */
export interface Visitor {
  open?: (element: string, attributes: Attributes, path: string[]) => void
  text?: (text: string, path: string[]) => void
  close?: (element: string, path: string[]) => void
}

/** The parser's time for each tag grows with the depth. */
const DEEPEST_ELEMENT = 1000

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function withoutPrefixes(attributes: Attributes): Attributes {
  const plain: Attributes = {}
  for (const name in attributes) plain[withoutPrefix(name)] ??= attributes[name]
  return plain
}

/** Visits each tag and text. It forgives faults in the markup, as xlsx does. In XML, names lose their prefixes. */
export function walk(markup: string, language: 'xml' | 'html', visitor: Visitor): void {
  const xmlMode = language === 'xml'
  const path: string[] = []
  const handlers = {
    onopentag(name: string, attributes: Attributes): void {
      if (path.length === DEEPEST_ELEMENT) throw new RangeError('Elements are nested too deeply.')
      const element = xmlMode ? withoutPrefix(name) : name
      visitor.open?.(element, xmlMode ? withoutPrefixes(attributes) : attributes, path)
      path.push(element)
    },
    ontext: (text: string): void => visitor.text?.(text, path),
    onclosetag(): void {
      const element = path.pop() ?? ''
      visitor.close?.(element, path)
    },
  }
  new Parser(handlers, { xmlMode, recognizeSelfClosing: true }).end(markup)
}

export function unescapedXml(escaped: string): string {
  let plain = ''
  walk(escaped.replaceAll('<', '&lt;'), 'xml', { text: (text) => (plain += text) })
  return plain
}
