const waiting: (() => void)[] = []
/** Unlike a timer, a message is not held back in a tab that is out of sight, as a page may be while a headset is worn. */
let channel: MessageChannel | undefined

/** Does something once the frame has been handed over, in the time before the next. */
export function afterFrame(work: () => void): void {
  if (!channel) {
    channel = new MessageChannel()
    channel.port1.addEventListener('message', () => waiting.shift()?.())
    channel.port1.start()
  }
  waiting.push(work)
  channel.port2.postMessage(undefined)
}
