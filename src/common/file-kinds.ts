/** The kinds of file that a user picks, for the native dialogs and the in-page chooser alike. */

export const PROJECT_EXTENSION = 'dtaproj'

export interface FileKind {
  label: string
  /** Without the dot; the first is given to a new file. None: a folder. */
  extensions: string[]
}

export const FILE_KINDS = {
  /** RevMan's exports have no extension, so a chooser must show every file. */
  data: { label: 'Data', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xls', 'ods', 'dta', 'rm5', 'zip'] },
  project: { label: 'DTA Companion project', extensions: [PROJECT_EXTENSION] },
  plan: { label: 'Plan', extensions: ['xlsx', 'csv'] },
  sas: { label: 'SAS program', extensions: ['sas'] },
  review: { label: 'RevMan 5 review', extensions: ['rm5'] },
  docx: { label: 'Word document', extensions: ['docx'] },
  rtf: { label: 'Rich text', extensions: ['rtf'] },
  listing: { label: 'Text listing', extensions: ['txt', 'lst'] },
  log: { label: 'Log', extensions: ['log', 'txt'] },
  rscript: { label: 'R script', extensions: ['R'] },
  json: { label: 'JSON', extensions: ['json'] },
  xlsx: { label: 'Excel workbook', extensions: ['xlsx'] },
  csv: { label: 'CSV', extensions: ['csv'] },
  png: { label: 'PNG picture', extensions: ['png'] },
  svg: { label: 'SVG drawing', extensions: ['svg'] },
  pdf: { label: 'PDF', extensions: ['pdf'] },
  folder: { label: 'Folder', extensions: [] },
} satisfies Record<string, FileKind>

export type FileKindName = keyof typeof FILE_KINDS

export function hasExtension(name: string, kind: FileKindName): boolean {
  return FILE_KINDS[kind].extensions.some((extension) => name.toLowerCase().endsWith(`.${extension.toLowerCase()}`))
}

/** `name`, with the kind's extension if it lacks one. */
export function withExtension(name: string, kind: FileKindName): string {
  const [extension] = FILE_KINDS[kind].extensions
  return extension === undefined || hasExtension(name, kind) ? name : `${name}.${extension}`
}

/** A title as a file name that Windows and macOS both take. */
export function toFileName(title: string): string {
  const name = title
    .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
    .slice(0, 100)
    .replace(/\s+/g, ' ')
    .replace(/^[. ]+|[. ]+$/g, '')
  return /^(|con|prn|aux|nul|(com|lpt)\d)$/i.test(name) ? `${name}_` : name
}

/** What to do with a file that was dropped or double-clicked. */
export function kindToOpen(name: string): 'project' | 'sas' | 'data' {
  return hasExtension(name, 'project') ? 'project' : hasExtension(name, 'sas') ? 'sas' : 'data'
}

/** The last part of a path from any system. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path
}
