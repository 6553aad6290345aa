import { defineConfig, type EnvironmentOptions } from 'vite'
import manifest from './package.json' with { type: 'json' }

/** Chunks that only the command line reaches go in a folder of their own, which the installers leave out. */
const COMMAND_LINE = /\/src\/(cli\/|main\/serve\/|main\/runs\/perform|revman\/(panels|node\/analysis-options))/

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
          chunkFileNames: ({ moduleIds }) =>
            `${moduleIds.some((id) => COMMAND_LINE.test(id.replaceAll('\\', '/'))) ? 'cli' : 'chunks'}/[name]-[hash].js`,
          comments: false,
        },
      },
    },
  }
}

export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  environments: {
    node: bundle(
      {
        dta: 'src/cli/dta.ts',
        index: 'src/index.ts',
        electron: 'src/main/electron/main.ts',
        worker: 'src/main/runs/worker.ts',
        helper: 'src/main/runs/helper.ts',
      },
      'es',
    ),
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
