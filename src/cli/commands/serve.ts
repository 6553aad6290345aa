import { type Command, InvalidArgumentError } from 'commander'

function toPort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65_535) return Number(value)
  throw new InvalidArgumentError('A port is a whole number up to 65535.')
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('Show the application in a browser on this computer.')
    .argument('[file]', 'A project, data file or SAS program to open.')
    .option('--port <number>', 'The port on 127.0.0.1; 0 takes any that is free.', toPort, 0)
    .option('--no-open', 'Only print the address.')
    .action(async (file, flags) => (await import('../serving.ts')).serveUntilStopped(file, flags))
}
