import { Refusal } from '../model/refusal.ts'
import type { Host } from '../studio/host.ts'

/** What is used of the Web Speech API, which TypeScript does not declare. */
interface Recogniser extends EventTarget {
  lang: string
  continuous: boolean
  onresult: (event: { results: ArrayLike<ArrayLike<{ transcript: string }>> }) => void
  onerror: (event: { error: string }) => void
  onend: () => void
  start(): void
  stop(): void
}

const offered = globalThis as {
  SpeechRecognition?: new () => Recogniser
  webkitSpeechRecognition?: new () => Recogniser
}
const Recognition = offered.SpeechRecognition ?? offered.webkitSpeechRecognition

const FAILURES: Record<string, string> = {
  'not-allowed': 'The browser was not allowed to use the microphone.',
  'audio-capture': 'There is no microphone.',
  network: 'This browser’s speech recognition needs the internet. Type the instruction instead.',
}

export const listenToSpeech: Host['listen'] =
  Recognition &&
  (() => {
    const recogniser = Object.assign(new Recognition(), { lang: 'en-GB', continuous: true })
    let [said, failure] = ['', 'Nothing was heard. Hold the button for as long as you speak.']
    recogniser.onresult = ({ results }) => (said = Array.from(results, (result) => result[0]!.transcript).join(' '))
    recogniser.onerror = ({ error }) => (failure = FAILURES[error] ?? failure)
    const ended = new Promise<void>((resolve) => (recogniser.onend = resolve))
    recogniser.start()
    return async () => {
      recogniser.stop()
      await ended
      if (said.trim() === '') throw new Refusal(failure)
      return said
    }
  })
