import { readFileSync } from 'node:fs'

/** The example in the manual, and what the manual says that it prints. */
export function libraryExample() {
  const manual = readFileSync('docs/scripting/library.md', 'utf8')
  const block = (language: string) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0]
  return { code: block('js'), output: block('text') }
}
