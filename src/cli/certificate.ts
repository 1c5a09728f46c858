import { createPrivateKey, X509Certificate } from 'node:crypto'
import { mkdir, readFile, realpath, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { generate } from 'selfsigned'
import { store, systemReason } from '../headless/disk.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'

const DAY_MS = 24 * 3600 * 1000
/** One that is this near its end could expire while the server runs. */
const MARGIN_MS = 7 * DAY_MS

export interface Certificate {
  /** The private key and the certificate together, so that neither is ever replaced without the other. */
  readonly pem: string
  /** Why it will not be there at the next start. */
  readonly warning?: string
}

async function selfSigned(addresses: readonly string[], now: number): Promise<string> {
  const altNames = [{ type: 2 as const, value: 'localhost' }, ...addresses.map((ip) => ({ type: 7 as const, ip }))]
  const pems = await generate([{ name: 'commonName', value: 'Mortise' }], {
    algorithm: 'sha256',
    // A headset's clock may be behind.
    notBeforeDate: new Date(now - DAY_MS),
    notAfterDate: new Date(now + 365 * DAY_MS),
    extensions: [{ name: 'subjectAltName', altNames }],
  })
  return `${pems.private.trim()}\n${pems.cert.trim()}\n`
}

/** The stored one, if it still serves. A key that others could read is no longer a secret. */
async function stored(path: string, addresses: readonly string[], now: number): Promise<string | undefined> {
  const file = await stat(path)
  if (!file.isFile() || (process.platform !== 'win32' && (file.mode & 0o077) !== 0)) return undefined
  const pem = await readFile(path, 'utf8')
  const certificate = new X509Certificate(pem)
  const serves =
    certificate.checkPrivateKey(createPrivateKey(pem)) &&
    certificate.verify(certificate.publicKey) &&
    Date.parse(certificate.validFrom) <= now &&
    Date.parse(certificate.validTo) > now + MARGIN_MS &&
    addresses.every((address) => certificate.checkIP(address))
  return serves ? pem : undefined
}

/** With links followed, as far as the path exists. */
const located = (path: string): Promise<string> =>
  realpath(path).catch(async () => (dirname(path) === path ? path : join(await located(dirname(path)), basename(path))))

async function checkApart(folder: string, shared: readonly string[]): Promise<void> {
  for (const other of shared) {
    const way = relative(await located(resolve(other)), await located(resolve(folder)))
    if (way.split(sep)[0] !== '..' && !isAbsolute(way))
      throw new Refusal(`Its key would lie within ${other}, which the server shares.`)
  }
}

/**
 * WebXR needs a secure page, and away from loopback that means HTTPS. A browser's consent is to one certificate, so it
 * is kept in `folder`, unless that is within one of the `shared` folders.
 */
export async function certificateFor(
  lanAddresses: readonly string[],
  folder: string,
  shared: readonly string[],
  now = Date.now(),
): Promise<Certificate> {
  const addresses = ['127.0.0.1', ...lanAddresses]
  const path = join(folder, 'lan.pem')
  let pem: string | undefined
  try {
    await checkApart(folder, shared)
    pem = await stored(path, addresses, now).catch(() => undefined)
    if (pem) return { pem }
    pem = await selfSigned(addresses, now)
    await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
      throw new Refusal(`Cannot make ${folder}: ${systemReason(error)}.`)
    })
    await store(path, Buffer.from(pem), 0o600)
    return { pem }
  } catch (error) {
    const warning = `The certificate is not kept, so the headset will warn again after a restart. ${reasonOf(error)}`
    return { pem: pem ?? (await selfSigned(addresses, now)), warning }
  }
}
