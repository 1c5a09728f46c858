export type Form = 'round' | 'prism' | 'slot' | 'plane' | 'sphere' | 'circle'

/** The properties that a concept gives its ports. Those that it omits are inherited from its parent. */
export interface Traits {
  readonly form?: Form
  readonly female?: boolean
  readonly threaded?: boolean
  /** Chosen only for want of another port: a screw goes into a hole by its shaft, and not by its head. */
  readonly secondary?: boolean
}

const TAXONOMY = {
  extrusion: {},
  male: { parent: 'extrusion', female: false },
  shaft: { parent: 'male', form: 'round' },
  pin: { parent: 'shaft' },
  stub: { parent: 'shaft' },
  journal: { parent: 'shaft' },
  thread: { parent: 'shaft', threaded: true },
  head: { parent: 'shaft', secondary: true },
  rim: { parent: 'shaft', secondary: true },
  prism: { parent: 'male', form: 'prism' },
  key: { parent: 'prism' },
  hexagon: { parent: 'prism', secondary: true },
  female: { parent: 'extrusion', female: true },
  hole: { parent: 'female', form: 'round' },
  'through hole': { parent: 'hole' },
  'blind hole': { parent: 'hole' },
  'tapped hole': { parent: 'hole', threaded: true },
  counterbore: { parent: 'hole', secondary: true },
  slot: { parent: 'female', form: 'slot' },
  pocket: { parent: 'female', form: 'prism' },
  'square hole': { parent: 'pocket' },
  'hex socket': { parent: 'pocket', secondary: true },
  face: { form: 'plane' },
  point: {},
  ball: { parent: 'point', form: 'sphere', female: false },
  socket: { parent: 'point', form: 'sphere', female: true },
  pivot: { parent: 'point', form: 'circle' },
} as const satisfies Record<string, Traits & { parent?: string }>

export type Concept = keyof typeof TAXONOMY

export const CONCEPTS = Object.keys(TAXONOMY) as Concept[]

/** A concept and all that it is a kind of, from the most particular. */
export function lineageOf(concept: Concept): Concept[] {
  const entry = TAXONOMY[concept]
  return [concept, ...('parent' in entry ? lineageOf(entry.parent) : [])]
}

export const traitsOf = (concept: Concept): Traits =>
  lineageOf(concept).reduceRight<Traits>((traits, each) => ({ ...traits, ...TAXONOMY[each] }), {})
