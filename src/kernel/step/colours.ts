import { Color, SRGBColorSpace } from 'three'
import { type Entities, type Entity, referencesOf, stringsOf, unquoted } from './entities.ts'

const NAMED_COLOURS = new Map([
  ['black', '#000000'],
  ['red', '#ff0000'],
  ['green', '#00ff00'],
  ['blue', '#0000ff'],
  ['yellow', '#ffff00'],
  ['magenta', '#ff00ff'],
  ['cyan', '#00ffff'],
  ['white', '#ffffff'],
])

const HOLDS_FACES = /REPRESENTATION$|BREP|SHELL/
const MOST_DEPTH = 10

export interface ColouredFace {
  readonly face: Entity
  readonly colour: string | undefined
}

/** Finds the colours of a product's faces: their own, or else that of their shell or solid. */
export function colourFinder(entities: Entities): (representations: readonly Entity[]) => ColouredFace[] {
  const styled = new Map<number | undefined, string>()
  for (const item of entities.ofType('STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM')) {
    const references = referencesOf(item)
    const target = item.type === 'STYLED_ITEM' ? -1 : -2
    const colour = surfaceColour(entities, references.slice(0, target), 0)
    if (colour) styled.set(references.at(target), colour)
  }

  return (representations) => {
    const seen = new Set<Entity>()
    const faceColours = (entity: Entity | undefined, inherited: string | undefined, depth: number): ColouredFace[] => {
      if (!entity || seen.has(entity) || depth > MOST_DEPTH) return []
      seen.add(entity)
      const colour = styled.get(entity.id) ?? inherited
      if (entity.type.includes('FACE') && !HOLDS_FACES.test(entity.type)) return [{ face: entity, colour }]
      if (!HOLDS_FACES.test(entity.type)) return []
      return referencesOf(entity).flatMap((id) => faceColours(entities.get(id), colour, depth + 1))
    }
    return representations.flatMap((representation) => faceColours(representation, undefined, 0))
  }
}

/** Follows a chain of styles down to the colour of its surfaces. */
function surfaceColour(entities: Entities, styles: readonly number[], depth: number): string | undefined {
  for (const style of depth > MOST_DEPTH ? [] : styles.flatMap((id) => entities.get(id) ?? [])) {
    if (style.type === 'DRAUGHTING_PRE_DEFINED_COLOUR')
      return NAMED_COLOURS.get(stringsOf(style)[0]?.toLowerCase() ?? '')
    if (style.type === 'COLOUR_RGB') {
      const [red = 0, green = 0, blue = 0] = unquoted(style)
        .split(',')
        .slice(1)
        .map((value) => Number.parseFloat(value) || 0)
      return `#${new Color().setRGB(red, green, blue, SRGBColorSpace).getHexString()}`
    }
    const colour =
      /^(PRESENTATION|SURFACE|FILL_AREA)_/.test(style.type) && surfaceColour(entities, referencesOf(style), depth + 1)
    if (colour) return colour
  }
  return undefined
}
