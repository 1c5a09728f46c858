import { useLayoutEffect } from 'react'
import { useApp, useStudio } from '../scene/context.ts'
import { PALETTES, themeOf } from '../scene/look/palette.ts'
import { THEME } from '../scene/theme.ts'

const propertyOf = (name: string) => `--${name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

/** Follows the system's choice of dark or light, and gives the style sheets the studio's colours. */
export function usePageTheme(): void {
  const { studio } = useApp()
  const theme = useStudio(themeOf)
  useLayoutEffect(() => {
    const dark = matchMedia('(prefers-color-scheme: dark)')
    const follow = () => studio.device.set({ systemTheme: dark.matches ? 'dark' : 'light' })
    follow()
    dark.addEventListener('change', follow)
    return () => dark.removeEventListener('change', follow)
  }, [studio])
  useLayoutEffect(() => {
    const { style } = document.documentElement
    const { accent, proposal, danger } = THEME
    style.colorScheme = theme
    for (const [name, colour] of Object.entries({ ...PALETTES[theme], accent, proposal, danger }))
      style.setProperty(propertyOf(name), colour)
  }, [theme])
}
