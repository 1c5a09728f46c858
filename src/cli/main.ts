#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { reasonOf } from '../model/refusal.ts'
import { convert, info, run } from './file-commands.ts'
import type { ServeOptions } from './serve.ts'
import { printable } from './terminal.ts'

const EXIT = { refused: 1, usage: 2 }

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number from 0 to 65535.')
  return Number(text)
}

function addOrigin(text: string, origins: string[] = []): string[] {
  if (!/^https?:\/\//.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('An origin is like https://cad.example.com.')
  return [...origins, new URL(text).origin]
}

const program = new Command('mortise').description('An immersive solid modeller.').exitOverride()

program
  .command('serve')
  .description('serve the app and print its URL')
  .option('--port <number>', 'the port; 0 takes any free one', parsePort)
  .option('--lan', 'serve HTTPS to the local network, for a headset')
  .option('--rooms <folder>', "where shared rooms are stored; by default in the user's data folder")
  .option('--origin <url>', 'an address that the app is reached by through a proxy; may be repeated', addOrigin)
  .action(async (options: ServeOptions) => (await import('./serve.ts')).serve(options))

program
  .command('info <file>')
  .description('describe a model file')
  .option('--json', 'print one line of JSON')
  .action(info)

program
  .command('convert <in> <out>')
  .description('convert a model, by the extensions of the names')
  .addOption(
    new Option('--unit <unit>', "for STEP, drawings and parts lists; the model's own by default").choices(['mm', 'in']),
  )
  .action(convert)

program
  .command('run <script>')
  .description('play a script of JSON lines through the editor')
  .option('--open <file>', 'start from this model')
  .option('--save <file>', 'write the result, in the format of its extension')
  .option('--strict', 'fail on any marked feature or lost constraint')
  .action(run)

// A reader such as `head` may leave early, and that is no error. The script still has to be played to its end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = EXIT.refused
})

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage
  } else {
    console.error(`mortise: ${printable(reasonOf(error))}`)
    process.exitCode = EXIT.refused
  }
}
