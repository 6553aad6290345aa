import type { Payload } from '../../shared/contract/requests.ts'
import type { Startup, Theme } from '../../shared/contract/views.ts'
import type { Opener } from '../files/opener.ts'

/** What the services need of Electron or of `dta serve`. */
export interface Host extends Opener {
  kind: Startup['host']
  /** Where a chooser starts, until the user has been somewhere else. */
  startFolder: string
  /** A native dialog, which starts in `folder`. A browser has none: its page draws its own. */
  chooseFile?(request: Payload<'files.choose'>, folder: string): Promise<string | null>
  applyTheme?(theme: Theme): void
}
