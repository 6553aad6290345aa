import { Marked } from 'marked'

/** The authors' pages, at the top of docs/, built into the page so that Help needs no network. */
const SOURCES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true })
const IMAGES = import.meta.glob<string>('../../../docs/images/*', { query: '?url', import: 'default', eager: true })
const FOLDER = '../../../docs/'

/** In reading order; any other page follows. */
const FIRST = [
  'worked-example',
  'data-files',
  'which-analysis',
  'trust',
  'review',
  'quality',
  'reports',
  'revman',
  'projects',
  'coming-from-metadas',
  'methods',
  'options',
]

export interface ManualPage {
  /** The file's name, as other pages link to it. */
  file: string
  title: string
  source: string
}

function rank({ file }: ManualPage): number {
  const index = FIRST.indexOf(file.replace(/\.md$/, ''))
  return index < 0 ? FIRST.length : index
}

export const MANUAL: ManualPage[] = Object.entries(SOURCES)
  .map(([path, source]) => {
    const file = path.slice(FOLDER.length)
    return { file, title: /^# (.+)$/m.exec(source)?.[1].replaceAll('`', '') ?? file, source }
  })
  .sort((a, b) => rank(a) - rank(b))

/** As GitHub names a heading's anchor. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

function canFollow(href: string): boolean {
  return /^(https:|#)/.test(href) || MANUAL.some((page) => page.file === href.split('#')[0])
}

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'image') token.href = IMAGES[FOLDER + token.href] ?? ''
  },
  renderer: {
    // A link to any other page leads nowhere in an installed application.
    link(token) {
      return canFollow(token.href) ? false : this.parser.parseInline(token.tokens)
    },
    html: () => '',
  },
})

export function pageHtml(page: ManualPage): string {
  return markdown.parse(page.source, { async: false })
}
