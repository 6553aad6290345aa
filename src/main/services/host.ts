import type { Opener } from '../../common/node/opener.ts'
import type { Payload } from '../../contract/requests.ts'
import type { Startup, Theme } from '../../contract/views.ts'

/** What the services need of Electron or of `dta serve`. */
export interface Host extends Opener {
  kind: Startup['host']
  /** Where a chooser starts, until the user has been somewhere else. */
  startFolder: string
  /** A native dialog, which starts in `folder`. A browser has none: its page draws its own. */
  chooseFile?(request: Payload<'files.choose'>, folder: string): Promise<string | null>
  copyPicture?(png: Buffer, dpi: number): Promise<void>
  applyTheme?(theme: Theme): void
}
