import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0

async function freePort(): Promise<number> {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as { port: number }
  await once(server.close(), 'close')
  return port
}

/** A Redis of its own on loopback. With a `folder` it keeps its data there, and otherwise loses it when it is stopped. */
export async function startRedis(folder?: string, wanted?: number) {
  const port = wanted ?? (await freePort())
  const storage = folder ? ['--dir', folder, '--appendonly', 'yes', '--appendfsync', 'always'] : []
  const server = spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...storage])
  const exited = once(server, 'exit')
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined))
    void exited.then(() => reject(new Error('redis-server did not start.')))
  })
  const stop = async () => {
    server.kill('SIGKILL')
    await exited
  }
  return { port, url: `redis://127.0.0.1:${port}`, stop }
}
