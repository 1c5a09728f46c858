import type { Cue } from '../manipulation/grasp-state.ts'
import { afterFrame } from './after-frame.ts'

/** Each sound is one short tone that glides from one pitch to another, in hertz. */
const TONES: Record<Cue, { wave: OscillatorType; from: number; to: number; seconds: number; loudness: number }> = {
  propose: { wave: 'sine', from: 700, to: 760, seconds: 0.04, loudness: 0.03 },
  confirm: { wave: 'triangle', from: 2200, to: 500, seconds: 0.05, loudness: 0.3 },
  break: { wave: 'sine', from: 300, to: 620, seconds: 0.09, loudness: 0.15 },
  collide: { wave: 'sine', from: 150, to: 70, seconds: 0.12, loudness: 0.35 },
}

let audio: AudioContext | undefined

function play({ wave, from, to, seconds, loudness }: (typeof TONES)[Cue]): void {
  audio ??= new AudioContext()
  const end = audio.currentTime + seconds
  const tone = new OscillatorNode(audio, { type: wave, frequency: from })
  const volume = new GainNode(audio, { gain: loudness })
  tone.frequency.exponentialRampToValueAtTime(to, end)
  volume.gain.exponentialRampToValueAtTime(Math.min(loudness, 1e-3), end)
  tone.connect(volume).connect(audio.destination)
  tone.start()
  tone.stop(end)
}

export const playSound = (cue: Cue): void => afterFrame(() => play(TONES[cue]))

/** Starting the audio, and each shape of wave, takes many frames' time. Browsers allow it only after a press. */
export function prepareSounds(): void {
  if (!audio) for (const tone of Object.values(TONES)) play({ ...tone, loudness: 1e-9 })
}
