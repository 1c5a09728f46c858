import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { siteAt } from './rooms.ts'

const PACKET_BYTES = 8192

/** A proxy on loopback that is as slow each way as it is told to be, and can be cut. All its connections share the rate. */
export async function badLink(target: { url: string }, bitsPerSecond = Infinity) {
  const sockets = new Set()
  const link = { isDown: false, isSilent: false, up: { bytes: 0, freeAt: 0 }, down: { bytes: 0, freeAt: 0 }, target }

  async function carry(from, to, way) {
    for await (const chunk of from)
      for (let at = 0; at < chunk.length; at += PACKET_BYTES) {
        const packet = chunk.subarray(at, at + PACKET_BYTES)
        way.freeAt = Math.max(way.freeAt, performance.now() - 20) + (8000 * packet.length) / bitsPerSecond
        if (way.freeAt > performance.now()) await sleep(way.freeAt - performance.now())
        if (to.destroyed) return
        if (!link.isSilent) to.write(packet)
        way.bytes += packet.length
      }
    to.end()
  }

  const server = createServer((near) => {
    if (link.isDown) return void near.destroy()
    const far = connect(Number(new URL(link.target.url).port), '127.0.0.1')
    const drop = () => [near, far].forEach((socket) => socket.destroy())
    for (const socket of [near, far]) sockets.add(socket.on('error', drop).on('close', () => sockets.delete(socket)))
    Promise.all([carry(near, far, link.up), carry(far, near, link.down)]).catch(drop)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const cut = () => sockets.forEach((socket) => socket.destroy())
  onTestFinished(() => (server.close(), cut()))
  return Object.assign(link, siteAt(`http://127.0.0.1:${server.address().port}/`), { cut })
}
