#!/usr/bin/env node
import { isIP } from 'node:net'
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

function addProxy(text: string, proxies: string[] = []): string[] {
  const [, address = '', bits] = /^([^/]*)(?:\/([1-9]\d*))?$/.exec(text) ?? []
  if (isIP(address) === 0 || Number(bits) > (isIP(address) === 4 ? 32 : 128))
    throw new InvalidArgumentError('A proxy is like 127.0.0.1 or 10.0.0.0/8.')
  return [...proxies, text]
}

/** The usual message would repeat the address, with its password. */
const parseRedis = (text: string): string =>
  /^rediss?:\/\//.test(text) && URL.canParse(text)
    ? text
    : program.error('error: --redis takes an address like redis://127.0.0.1:6379.')

function parseSecret(text: string): string {
  if (text === '') throw new InvalidArgumentError('A secret cannot be empty.')
  return text
}

const positive = (refusal: string) => (text: string) => {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError(refusal)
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
      positive('Give millimetres above 0, like 0.02.'),
    )

const program: Command = new Command('mortise').description('An immersive solid modeller.').exitOverride()

program
  .command('serve')
  .description('serve the app and print its URL')
  .option('--port <number>', 'the port; 0 takes any free one', parsePort)
  .option('--lan', 'serve HTTPS to the local network, for a headset')
  .option('--rooms <folder>', "where shared rooms are stored; by default in the user's data folder")
  .option('--origin <url>', 'an address that the app is reached by through a proxy; may be repeated', addOrigin)
  .option(
    '--proxy <address>',
    'the address or subnet of a proxy, which tells the addresses of clients; may be repeated',
    addProxy,
  )
  .addOption(
    new Option('--redis <url>', 'keep the rooms in Redis, where several servers can share them')
      .env('MORTISE_REDIS')
      .argParser(parseRedis),
  )
  .addOption(
    new Option('--founding-secret <text>', 'what has to be given to found a room')
      .env('MORTISE_FOUNDING_SECRET')
      .argParser(parseSecret),
  )
  .option(
    '--expire-days <number>',
    'end rooms that nobody has been in for this long',
    positive('Give days above 0, like 30.'),
  )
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
