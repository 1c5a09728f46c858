#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { FILE_UNITS } from '../files/reading.ts'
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

function parseLength(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError('Give millimetres above 0, like 0.02.')
  return Number(text)
}

const addPart = (id: string, ids: string[] = []) => [...ids, id]

const reading = (command: Command) =>
  command
    .addOption(
      new Option('--file-unit <unit>', 'the unit of an STL or OBJ file that is read').choices(Object.keys(FILE_UNITS)),
    )
    .option('--encoding <name>', "the code page of a STEP file's names, such as windows-1251, gbk, shift_jis or euc-kr")

const writing = (command: Command) =>
  command
    .option('--only <part>', 'write this part or sub-assembly alone; may be repeated', addPart)
    .option(
      '--deflection <mm>',
      'how far the triangles of STL, 3MF and GLB may stray from the exact faces',
      parseLength,
    )

const program = new Command('mortise').description('An immersive solid modeller.').exitOverride()

program
  .command('serve')
  .description('serve the app and print its URL')
  .option('--port <number>', 'the port; 0 takes any free one', parsePort)
  .option('--lan', 'serve HTTPS to the local network, for a headset')
  .option('--rooms <folder>', "where shared rooms are stored; by default in the user's data folder")
  .option('--origin <url>', 'an address that the app is reached by through a proxy; may be repeated', addOrigin)
  .action(async (options: ServeOptions) => (await import('./serve.ts')).serve(options))

reading(program.command('info <file>'))
  .description('describe a model file')
  .option('--json', 'print one line of JSON')
  .action(info)

writing(reading(program.command('convert <in> <out>')))
  .description('convert a model, by the extensions of the names')
  .addOption(
    new Option('--unit <unit>', "for STEP, drawings and parts lists; the model's own by default").choices(['mm', 'in']),
  )
  .action(convert)

writing(reading(program.command('run <script>')))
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
