import { strFromU8 } from 'fflate'
import { SaxesParser } from 'saxes'

/** Every element of a part, with its text. Throws if the XML is not well formed. */
export function elementsOf(bytes) {
  const [all, open] = [[], []]
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, text: '', inside: [] }
    for (const parent of open) parent.inside.push(element)
    all.push(element)
    open.push(element)
  })
  parser.on('text', (text) => open.forEach((element) => (element.text += text)))
  parser.on('closetag', () => open.pop())
  parser.write(strFromU8(bytes)).close()
  return all
}

export const named = (elements, name) => elements.filter((element) => element.name === name)
