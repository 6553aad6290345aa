import { resolve } from 'node:path'
import { defineConfig, type EnvironmentOptions, normalizePath, type Plugin } from 'vite'
import manifest from './package.json' with { type: 'json' }

const APPLICATION = {
  electron: 'src/main/electron/main.ts',
  worker: 'src/main/runs/worker.ts',
  helper: 'src/main/runs/helper.ts',
}

/** The modules that the application can load. */
const reached = new Set<string>()

const findReached: Plugin = {
  name: 'find-reached',
  buildEnd() {
    for (const path of Object.values(APPLICATION)) reached.add(normalizePath(resolve(path)))
    const modules = new Map([...this.getModuleIds()].map((id) => [normalizePath(id), this.getModuleInfo(id)]))
    for (const id of reached) {
      const { importedIds = [], dynamicallyImportedIds = [] } = modules.get(id) ?? {}
      for (const next of [...importedIds, ...dynamicallyImportedIds]) reached.add(normalizePath(next))
    }
  },
}

/** Chunks that only the command line reaches go in a folder of their own, which the installers leave out. */
function folderOf(moduleIds: string[]): string {
  const sources = moduleIds.filter((id) => !id.startsWith('\0'))
  return sources.length === 0 || sources.some((id) => reached.has(normalizePath(id))) ? 'chunks' : 'cli'
}

/** All that a run imports is one chunk: Node takes a millisecond to find and link each file. */
const EVERY_RUN = { name: 'analysis', test: /main[\\/]runs[\\/](compute|inputs|targets|write-outputs)\.ts$/ }

/** Everything but Electron and the two native modules is bundled. What is loaded with `import()` gets its own chunk. */
function bundle(input: Record<string, string>, format: 'es' | 'cjs'): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: ['electron', ...Object.keys(manifest.dependencies)] },
    build: {
      outDir: 'out/node',
      emptyOutDir: format === 'es',
      target: 'node20',
      reportCompressedSize: false,
      license: format === 'es' && { fileName: 'third-party-licenses.md' },
      rolldownOptions: {
        input,
        output: {
          format,
          entryFileNames: format === 'es' ? '[name].js' : '[name].cjs',
          chunkFileNames: ({ moduleIds }) => `${folderOf(moduleIds)}/[name]-[hash].js`,
          ...(format === 'es' && { codeSplitting: { groups: [EVERY_RUN] } }),
          comments: false,
          // V8 then compiles the chunk whole, so that Node's cache holds all of its code.
          postBanner: ({ name }) => (name === EVERY_RUN.name ? '//# allFunctionsCalledOnLoad' : ''),
        },
      },
    },
  }
}

export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  plugins: [findReached],
  environments: {
    node: bundle({ dta: 'src/cli/dta.ts', index: 'src/index.ts', ...APPLICATION }, 'es'),
    // A sandboxed preload script is one CommonJS file.
    preload: bundle({ preload: 'src/preload/preload.ts' }, 'cjs'),
  },
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.node)
      await builder.build(builder.environments.preload)
    },
  },
})
