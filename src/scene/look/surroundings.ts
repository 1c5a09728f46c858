import { useLayoutEffect } from 'react'
import { Color } from 'three'
import { useStudio } from '../context.ts'
import { PALETTES, paletteOf } from './palette.ts'

/** A headset fills the whole view, where a white that suits a page glares. This share of the light is left. */
const WORN_LIGHT = 0.55
const NAMES = ['zenith', 'horizon', 'floor', 'bench', 'grid'] as const

/** The uniforms of the backdrop and the bench. */
export const SURROUNDINGS = Object.fromEntries(NAMES.map((name) => [`${name}Colour`, { value: new Color() }]))

/** Keeps them to the theme. */
export function useSurroundings(): void {
  const palette = useStudio(paletteOf)
  const isWorn = useStudio((state) => state.device.immersion !== undefined)
  useLayoutEffect(() => {
    const light = isWorn && palette === PALETTES.light ? WORN_LIGHT : 1
    for (const name of NAMES) SURROUNDINGS[`${name}Colour`]!.value.set(palette[name]).multiplyScalar(light)
  }, [palette, isWorn])
}
