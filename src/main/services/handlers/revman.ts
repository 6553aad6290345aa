import { resolve } from 'node:path'
import type { Payload } from '../../../contract/requests.ts'
import { launchRevMan } from '../../../revman/node/launch.ts'
import type { Plan } from '../../../revman/node/parameters.ts'
import { refuseInput } from '../../runs/targets.ts'
import type { Context, Handlers } from '../context.ts'

export function revmanHandlers({ workspace, fileThread, written, host }: Context): Handlers<'revman'> {
  function toPlan({ path, analysis, runId, tests }: Payload<'revman.preview'>): Plan {
    return { path, analysis, tests, run: workspace.project.run(runId).run }
  }

  return {
    'revman.analyses': ({ path }) => fileThread.run('listAnalyses', path),
    'revman.preview': (request) => fileThread.run('previewParameters', toPlan(request)),
    async 'revman.write'(request) {
      refuseInput(request.out, workspace.inputs)
      await fileThread.run('writeParameters', request.path, [toPlan(request)], request.out)
      written.add(resolve(request.out))
    },
    'revman.launch': ({ target }) => launchRevMan(target, host),
  }
}
