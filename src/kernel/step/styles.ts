import { Color, SRGBColorSpace } from 'three'
import { memoised } from '../../geometry/memo.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy, stringsOf } from './entities.ts'
import { idIn, idsIn, numberIn, parametersOf } from './parameters.ts'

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
const STYLED = ['STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM', 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM']
const MOST_DEPTH = 10

/** How surfaces look. */
export interface Look {
  readonly colour?: string
  readonly transparent?: boolean
  readonly hidden?: boolean
}

/** The look of an item. With a `context`, it may hold for only some uses of it. */
export interface Style extends Look {
  readonly item: number
  readonly context: readonly number[]
}

function colourIn(style: Entity): string | undefined {
  if (style.type === 'DRAUGHTING_PRE_DEFINED_COLOUR') return NAMED_COLOURS.get(stringsOf(style)[0]?.toLowerCase() ?? '')
  if (style.type !== 'COLOUR_RGB') return undefined
  const [red = 0, green = 0, blue = 0] = parametersOf(style)
    .slice(1)
    .map((value) => numberIn(value) || 0)
  return `#${new Color().setRGB(red, green, blue, SRGBColorSpace).getHexString()}`
}

/** Of several looks, the first to have a colour gives it. */
export const blended = (looks: readonly (Look | undefined)[]): Look => ({
  colour: looks.find((look) => look?.colour)?.colour,
  transparent: looks.some((look) => look?.transparent),
  hidden: looks.some((look) => look?.hidden),
})

/** Every style in the file, those that override others last. */
export function stylesIn(entities: Entities): Style[] {
  let depth = 0
  const lookOf: (style: Entity) => Look = memoised((style: Entity) => {
    if (style.type === 'SURFACE_STYLE_TRANSPARENT') return { transparent: numberIn(parametersOf(style)[0]) > 0.01 }
    if (depth > MOST_DEPTH || !/^(PRESENTATION|SURFACE|FILL_AREA)_/.test(style.type)) return { colour: colourIn(style) }
    depth++
    const look = blended(referredBy(entities, style).map(lookOf))
    depth--
    return look
  })

  const named = entities.ofType('INVISIBILITY').flatMap((invisibility) => referredBy(entities, invisibility))
  const invisible = new Set(
    named.flatMap((each) => (isA(each, /^PRESENTATION_LAYER_ASSIGNMENT$/) ? referredBy(entities, each) : each)),
  )
  const styled = entities.ofType(...STYLED).filter(({ type }) => type)
  const styles = styled.flatMap((entity) => {
    const [, assignments, target, , contexts] = parametersOf(entity)
    const item = idIn(target)
    if (item === undefined) return []
    return idsIn(assignments)
      .flatMap((id) => entities.get(id) ?? [])
      .reverse()
      .map((assignment) => {
        const own = assignment.type === 'PRESENTATION_STYLE_BY_CONTEXT' ? referencesOf(assignment).slice(-1) : []
        return { ...lookOf(assignment), hidden: invisible.has(entity), item, context: [...idsIn(contexts), ...own] }
      })
  })
  const bare = [...invisible].filter(({ type }) => !STYLED.includes(type))
  return [...styles, ...bare.map(({ id }) => ({ hidden: true, item: id, context: [] }))]
}
