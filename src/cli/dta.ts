#!/usr/bin/env node
// Nothing is imported but Node's own modules until we know that this Node can run the rest.
import module from 'node:module'
import { isSupported, restartOnNewerNode } from './node-version.ts'

if (isSupported(process.versions.node)) {
  module.enableCompileCache()
  const { main } = await import('./program.ts')
  await main(process.argv.slice(2))
} else {
  await restartOnNewerNode()
}
