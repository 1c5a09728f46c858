import type { Kernel } from '../../kernel/kernel.ts'
import type { Survey } from '../../kernel/step/survey-types.ts'
import { checkSize } from '../../model/limits.ts'
import { Cancelled, Refusal, reasonOf } from '../../model/refusal.ts'
import { someOf } from '../../model/wording.ts'
import { gunzip, isGzip, isZip, unzip } from '../archive.ts'
import { type Folder, isStepName } from '../reading.ts'

/** One file of an assembly. */
export interface Member {
  readonly path: string
  readonly survey: Survey
  /** The files that have the shapes of its products, by the paths that it gives. */
  readonly links: Map<string, Member>
}

const keyOf = (path: string) => path.normalize().toLowerCase()

/** A path from a file's own folder, or undefined if it leads above the top one. */
function resolved(from: string, path: string): string | undefined {
  const steps = from.split('/').slice(0, -1)
  for (const step of path.split(/[/\\]/)) {
    if (step === '..' && steps.pop() === undefined) return undefined
    if (!['..', '.', ''].includes(step)) steps.push(step)
  }
  return steps.join('/')
}

function unpacked(bytes: Uint8Array): Uint8Array {
  if (isGzip(bytes)) return gunzip(bytes)
  const entries = isZip(bytes) ? [...unzip(bytes, isStepName).values()] : []
  return entries.length === 1 ? entries[0]! : bytes
}

/** The STEP files of one assembly. Whatever paths they give, only what the folder lists is ever read. */
export class Assembly {
  readonly members = new Map<string, Member>()
  private readonly missing = new Set<string>()
  private readonly byNameAlone = new Map<string, Set<string>>()
  private readonly kernel: Kernel
  private readonly encoding: string | undefined
  private readonly openFolder: () => Promise<Folder | undefined>
  private folder: Promise<Folder | undefined> | undefined
  private bytes = 0

  constructor(kernel: Kernel, encoding: string | undefined, openFolder: () => Promise<Folder | undefined>) {
    this.kernel = kernel
    this.encoding = encoding
    this.openFolder = openFolder
  }

  /** Surveys a file, and all that it leads to. */
  async add(path: string, given?: Uint8Array): Promise<Member> {
    const known = this.members.get(path)
    if (known) return known
    const member = { path, survey: await this.surveyed(path, given), links: new Map<string, Member>() }
    this.members.set(path, member)
    for (const stray of member.survey.strays) this.missing.add(stray)
    for (const wanted of new Set(member.survey.products.flatMap(({ file }) => file ?? []))) {
      const found = await this.find(path, wanted)
      if (found === undefined) this.missing.add(wanted)
      else member.links.set(wanted, await this.add(found))
    }
    return member
  }

  /** The files that no other leads to. */
  tops(): Member[] {
    const all = [...this.members.values()]
    const linked = new Set(all.flatMap((member) => [...member.links.values()].filter((other) => other !== member)))
    return all.filter((member) => !linked.has(member))
  }

  /** Says which files are lacking, if any are. */
  get lack(): string | undefined {
    if (this.missing.size === 0) return undefined
    const names = someOf([...this.missing], 20)
    return `It refers to other files, which are missing or are not STEP: ${names}. Open them together with it, as a zip or a folder.`
  }

  get warnings(): string[] {
    const shared = [...this.byNameAlone].filter(([, wanted]) => wanted.size > 1)
    return [
      ...(this.lack ? [this.lack] : []),
      ...shared.map(([path, wanted]) => `${path} was taken for each of ${someOf([...wanted])}, which may differ.`),
    ]
  }

  private async surveyed(path: string, given: Uint8Array | undefined): Promise<Survey> {
    try {
      const bytes = unpacked(given ?? (await (await (this.folder ??= this.openFolder()))!.load(path)))
      checkSize('With the files before it, it is', (this.bytes += bytes.length))
      return await this.kernel.surveyStep(bytes, this.encoding)
    } catch (error) {
      throw given || error instanceof Cancelled ? error : new Refusal(`${path}: ${reasonOf(error)}`)
    }
  }

  /** Paths are often those of the writer's own disk, so failing the whole of one, its last name is sought beside the file. */
  private async find(from: string, wanted: string): Promise<string | undefined> {
    const paths = (await (this.folder ??= this.openFolder()))?.paths.filter(isStepName) ?? []
    const listed = (path: string | undefined) =>
      paths.find((each) => each === path) ?? paths.find((each) => path !== undefined && keyOf(each) === keyOf(path))
    const whole = listed(resolved(from, wanted))
    const found = whole ?? listed(resolved(from, wanted.split(/[/\\]/).at(-1)!))
    if (found !== undefined && whole === undefined)
      this.byNameAlone.set(found, (this.byNameAlone.get(found) ?? new Set<string>()).add(keyOf(wanted)))
    // A product that names the file that it is in has no shape anywhere.
    return found === from ? undefined : found
  }
}
