import { distinct } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, relativeTo } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { distance, norm } from '../geometry/vector.ts'
import { type Document, type Table, withRows } from './document.ts'
import type { Feature } from './feature.ts'
import type { Link } from './features/linked.ts'

/** References from a feature to another instance. */

/** What a sketch projects of another part is a reference that ends in its link. */
export const linkedReference = (reference: string, link: Link | undefined): string =>
  link ? `${reference}@${link.state}(${link.instance})` : reference

export function splitLink(linked: string): { reference: string; link?: Link } {
  const [, reference, state, instance] = /^(.*?)@(following|lost|broken)\((.*)\)$/s.exec(linked) ?? []
  if (reference === undefined) return { reference: linked }
  return { reference, link: { instance: instance!, state: state as Link['state'] } }
}

interface SketchItem {
  readonly id: string
  readonly projects?: string
}

export const linksOf = memoised((feature: Feature): Link[] => {
  if (feature.type !== 'sketch') return 'link' in feature ? [feature.link] : []
  const items: SketchItem[] = [...feature.drawing.points, ...feature.drawing.curves]
  return items.flatMap(({ projects = '' }) => splitLink(projects).link ?? [])
})

/** The instances that a feature follows. */
export const followedBy = (feature: Feature): string[] =>
  distinct(linksOf(feature).flatMap(({ instance, state }) => (state === 'following' ? instance : [])))

/** The same feature, if `change` gives back each link as it was. */
export function withLinks(feature: Feature, change: (link: Link) => Link): Feature {
  if (linksOf(feature).every((link) => change(link) === link)) return feature
  if (feature.type !== 'sketch') return 'link' in feature ? { ...feature, link: change(feature.link) } : feature
  const relinked = <Item extends SketchItem>(item: Item): Item => {
    const { reference, link } = splitLink(item.projects ?? '')
    return link ? { ...item, projects: linkedReference(reference, change(link)) } : item
  }
  const { drawing } = feature
  return {
    ...feature,
    drawing: { ...drawing, points: drawing.points.map(relinked), curves: drawing.curves.map(relinked) },
  }
}

export const broken = (link: Link): Link => (link.state === 'broken' ? link : { ...link, state: 'broken' })

const followersAmong = memoised((features: Table<Feature>) =>
  [...features.values()].filter((feature) => followedBy(feature).length > 0),
)

export const hasLinks = ({ features }: Document): boolean => followersAmong(features).length > 0

/** A feature of `part` that follows the instance `other`. */
interface Following {
  readonly feature: string
  readonly part: string
  readonly other: string
}

const followingsIn = ({ features, parts }: Document): Following[] =>
  followersAmong(features).flatMap((feature) => {
    const owners = [...parts.values()].filter((part) => part.features.includes(feature.id))
    return owners.flatMap(({ id }) => followedBy(feature).map((other) => ({ feature: feature.id, part: id, other })))
  })

export const instancesOf = ({ instances }: Document, part: string) =>
  [...instances.values()].filter((instance) => instance.part === part)

/** Where an instance lies in the coordinates of a part that follows it. */
export function poseSeenFrom(document: Document, part: string, other: string): Pose | undefined {
  const [own, theirs] = [instancesOf(document, part)[0], document.instances.get(other)]
  return own && theirs && relativeTo(own.pose, theirs.pose)
}

/** Parts that move together keep their relative pose to within this, in millimetres and radians. */
const STILL = 1e-9

export function hasMoved(before: Document, after: Document, part: string, other: string): boolean {
  const [was, is] = [poseSeenFrom(before, part, other), poseSeenFrom(after, part, other)]
  if (!was || !is) return was !== is
  return distance(was.position, is.position) > STILL || norm(turnBetween(was.rotation, is.rotation)) > STILL
}

/** The first feature whose part has moved relative to the one that it follows. */
export const leftBehind = (before: Document, after: Document): Following | undefined =>
  followingsIn(after).find(({ part, other }) => hasMoved(before, after, part, other))

/** Records which links have lost their instance. */
export function withLinksLost(document: Document): Document {
  const checked = (link: Link): Link =>
    link.state === 'following' && !document.instances.has(link.instance) ? { ...link, state: 'lost' } : link
  const features = followersAmong(document.features)
    .map((feature) => withLinks(feature, checked))
    .filter((feature) => feature !== document.features.get(feature.id))
  return withRows(document, { features })
}

/** Parts that follow each other in a ring, and the newest feature that closes it. */
export function linkCycleIn(document: Document): { feature: string; reason: string } | undefined {
  const followings = followingsIn(document).filter(({ other }) => document.instances.has(other))
  const partOf = (instance: string) => document.instances.get(instance)!.part
  for (const { feature, part, other } of followings.toReversed()) {
    const paths = new Map([[partOf(other), [other]]])
    // Iterating a map also visits what is added on the way.
    for (const [reached, path] of paths) {
      if (reached === part) {
        const ring = [path.at(-1)!, ...path].map((id) => `"${id}"`).join(' → ')
        return { feature, reason: `the parts would follow each other in a cycle: ${ring}` }
      }
      for (const next of followings)
        if (next.part === reached && !paths.has(partOf(next.other)))
          paths.set(partOf(next.other), [...path, next.other])
    }
  }
  return undefined
}
