import type { ConstraintSystem, PlacedPart, Poses, ResolvedConstraint } from '../../constraints/system.ts'
import type { Tolerance } from '../../recognition/settings.ts'
import { inModel } from '../../recognition/settings.ts'
import type { Hold } from '../hold.ts'
import { systemOf } from '../hold.ts'

/** A whole connection, in place of the constraints that recognition would propose one by one. */
export interface Offer {
  /** The same for as long as it is the same connection. */
  readonly key: string
  readonly label: string
  readonly constraints: readonly ResolvedConstraint[]
  readonly poses: Poses
}

export type Snap = (situation: {
  readonly held: PlacedPart
  readonly neighbours: (reach: number) => PlacedPart[]
  readonly tolerance: Tolerance
  readonly system: () => ConstraintSystem
}) => Offer | undefined

/** Only a part that is free, and that the hand has moved, is offered a connection. */
export function seekOffer(hold: Hold, ms: number): void {
  const { options, hand, neighbourhood, offer: before } = hold
  const isFree = hold.stance.coordinates.length === 6 && hold.linkage.active.size === 1
  const wanted = isFree && hand.hasMoved && !hold.suspended && !hold.resting && options.recognise !== false
  const held = neighbourhood.get(hold.part)
  const offer = wanted
    ? options.snap?.({
        held,
        neighbours: (reach) => neighbourhood.near(held, reach),
        tolerance: inModel(hold.settings.tolerance, hand.scale),
        system: () => systemOf(hold),
      })
    : undefined
  const stands = offer !== undefined && offer.key === before?.key
  hold.offeredMs = stands ? hold.offeredMs + ms : 0
  hold.offer = offer
  if (offer && !stands) options.onCue?.('propose')
}
