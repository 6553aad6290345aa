import { InputError } from '../../../common/input-error.ts'
import { VERSION } from '../../../common/version.ts'
import type { Context, Handlers } from '../context.ts'

export function appHandlers(context: Context): Handlers<'app'> {
  const { host, settings, workspace } = context
  return {
    'app.start'() {
      const toOpen = context.toOpen ?? []
      context.toOpen = null
      const { theme, optionNames } = settings.values
      const problems = workspace.problems.splice(0)
      return { version: VERSION, host: host.kind, platform: process.platform, theme, optionNames, toOpen, problems }
    },
    'app.setTheme'({ theme }) {
      host.applyTheme?.(theme)
      settings.change({ theme })
    },
    'app.showOptionNames': ({ shown }) => settings.change({ optionNames: shown }),
    async 'app.openLink'({ url }) {
      const address = URL.parse(url)
      if (address?.protocol !== 'https:') throw new InputError('bad-link', 'Only https addresses can be opened.')
      await host.openAddress(address.href).catch((cause) => {
        throw new InputError('cannot-open', `No browser would open ${address.href}. Copy it into one.`, { cause })
      })
    },
  }
}
