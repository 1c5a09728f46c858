import type { Awareness } from 'y-protocols/awareness'
import type { Person } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import { cancelGrasp } from '../tools/grasping.ts'
import { peopleIn, presenceOf } from './presence.ts'

/** Presence goes out this often, and only when it has changed. */
const PRESENCE_MS = 1000 / 30
/** A hand that holds a part says so at least this often. One that has been silent for longer is taken to have let go. */
const HOLDING_MS = { renewed: 1000, lapsed: 5000 }

/** Tells the others of this designer, and keeps track of them. */
export class Company {
  people: readonly Person[] = []
  private readonly studio: Studio
  private readonly awareness: Awareness
  private told = { text: '', atMs: 0 }

  constructor(studio: Studio, awareness: Awareness) {
    this.studio = studio
    this.awareness = awareness
  }

  /** Gives the way to stop. */
  start(): () => void {
    const show = () => this.show()
    const timers = [setInterval(() => this.tell(), PRESENCE_MS), setInterval(show, HOLDING_MS.renewed)]
    this.awareness.on('change', show)
    show()
    return () => {
      for (const timer of timers) clearInterval(timer)
      this.awareness.off('change', show)
    }
  }

  holderOf(instance: string): string | undefined {
    return this.people.find(({ holding }) => holding.has(instance))?.name
  }

  private tell(): void {
    const presence = presenceOf(this.studio.state.preferences.name, this.studio)
    const text = JSON.stringify(presence)
    if (text === this.told.text && !(presence.held && Date.now() - this.told.atMs > HOLDING_MS.renewed)) return
    this.told = { text, atMs: Date.now() }
    this.awareness.setLocalState(presence)
  }

  private show(): void {
    const { studio, awareness } = this
    const isSilent = (client: number) => Date.now() - (awareness.meta.get(client)?.lastUpdated ?? 0) > HOLDING_MS.lapsed
    this.people = peopleIn(awareness.getStates(), awareness.clientID).map((person) =>
      person.holding.size > 0 && isSilent(person.client) ? { ...person, holding: new Map() } : person,
    )
    const company = this.people.map(({ name }) => name)
    if (company.join('\n') !== studio.state.team.company.join('\n')) studio.team.set({ company })
    // If two people grasp one part at once, both apply the same rule: a direct grasp wins, and then the lower client id.
    const mine = studio.editor.state.activeGrasp?.target.instance ?? ''
    const rival = this.people.find(
      ({ client, holding }) =>
        holding.has(mine) && (client < awareness.clientID || holding.keys().next().value !== mine),
    )
    if (rival && !studio.editor.state.busy) studio.attempt(() => cancelGrasp(studio, `${rival.name} has ${mine}`))
  }
}
