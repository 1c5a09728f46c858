import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { connect } from 'node:tls'
import { expect, test } from 'vitest'
import { certificateFor } from '../../src/cli/certificate.ts'
import { scratchFolder, serveWith } from '../support/command.ts'

const [HOME, OFFICE] = ['192.0.2.10', '198.51.100.7']
const DAY_MS = 86_400_000

async function fingerprintAt(url: string) {
  const socket = connect({ host: '127.0.0.1', port: Number(new URL(url).port), rejectUnauthorized: false })
  await once(socket, 'secureConnect')
  const { fingerprint256 } = socket.getPeerCertificate()
  socket.destroy()
  return fingerprint256
}

test('--lan shows the same certificate at each start, from a file that only the user can read', async () => {
  const at = scratchFolder()
  const [first, second] = [await serveWith(at('data'), '--lan'), await serveWith(at('data'), '--lan')]
  const path = at('data/mortise/certificate/lan.pem')
  const { fingerprint256 } = new X509Certificate(readFileSync(path))
  expect([await fingerprintAt(first.url), await fingerprintAt(second.url)]).toEqual([fingerprint256, fingerprint256])
  expect(statSync(path).mode & 0o777).toBe(0o600)
})

test('a data folder that cannot be written is a warning, and the app is served', async () => {
  const file = scratchFolder()('file')
  writeFileSync(file, '')
  const { url, warnings } = await serveWith(file, '--lan')
  expect(await fingerprintAt(url)).toMatch(/:/)
  await expect.poll(warnings).toMatch(/The certificate is not kept.*not a directory/)
})

const keyOf = (pem: string) => pem.slice(0, pem.indexOf('-----BEGIN CERTIFICATE'))

test.each([
  ['is cut short', { spoil: (path, pem) => writeFileSync(path, pem.slice(0, -200)) }],
  [
    'has the key of another',
    { spoil: (path, pem, other) => writeFileSync(path, pem.replace(keyOf(pem), keyOf(other))) },
  ],
  ['can be read by others', { spoil: (path) => chmodSync(path, 0o644) }],
  ['is about to expire', { days: 360 }],
  ['is not valid yet', { days: -3 }],
  ['lacks one of the addresses', { addresses: [HOME, OFFICE] }],
])('a certificate that %s is made again, and then kept', async (_, { spoil, days = 0, addresses = [HOME] }) => {
  const at = scratchFolder()
  const old = await certificateFor([HOME], at('kept'), [])
  spoil?.(at('kept/lan.pem'), old.pem, (await certificateFor([HOME], at('other'), [])).pem)
  const spoilt = readFileSync(at('kept/lan.pem'), 'utf8')
  const now = Date.now() + days * DAY_MS
  const { pem } = await certificateFor(addresses, at('kept'), [], now)
  expect([old.pem, spoilt]).not.toContain(pem)
  expect(addresses.map((address) => new X509Certificate(pem).checkIP(address))).toEqual(addresses)
  expect(await certificateFor([HOME], at('kept'), [], now)).toEqual({ pem })
})

test('the key is never written inside a shared folder, even by way of a link', async () => {
  const at = scratchFolder()
  mkdirSync(at('rooms'))
  symlinkSync(at('rooms'), at('link'))
  const { warnings } = await serveWith(at('link'), '--lan', '--rooms', at('rooms'))
  await expect.poll(warnings).toMatch(/not kept.*which the server shares/)
  expect(readdirSync(at('rooms'))).toEqual([])
  expect((await certificateFor([], at('rooms-apart'), [at('rooms')])).warning).toBeUndefined()
})
