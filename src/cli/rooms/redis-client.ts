import { Redis } from 'ioredis'

export const PREFIX = 'mortise'

/** While Redis is away, commands fail at once or soon, and the client keeps trying to get back. */
export function redisClient(url: string): Redis {
  const client = new Redis(url, {
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    // The library leaves a failure of this unhandled, which would end the process.
    autoResubscribe: false,
    commandTimeout: 5000,
    // Without this, a link that has gone dead without closing is never given up.
    socketTimeout: 10_000,
    keepAlive: 5000,
    retryStrategy: () => 500,
  })
  // Each failure also reaches the command that it stops.
  return client.on('error', () => {})
}
