import { Color } from 'three'

const colours = new Map<string, Color>()

/** Parsing a colour costs more than placing a stroke. There are only the theme's and the people's. */
export const colourNamed = (name: string): Color => colours.get(name) ?? colours.set(name, new Color(name)).get(name)!
