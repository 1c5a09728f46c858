import { CanvasTexture, Sprite, SpriteMaterial, SRGBColorSpace, type WebGLRenderer } from 'three'
import { afterFrame } from './after-frame.ts'
import { FONT } from './theme.ts'

const HEIGHT = 64
const PITCH = 48
const [LONGEST, MOST_LINES] = [2000, 8]
/** Painting and uploading a text takes milliseconds, and the same few come and go all through a grasp. */
const KEPT_TEXTS = 64

export function textureOf(canvas: HTMLCanvasElement): CanvasTexture<HTMLCanvasElement> {
  return Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 })
}

function painted(text: string, colour: string): HTMLCanvasElement {
  const canvas = document.createElement('canvas')
  // It is painted once and then read, which a canvas on the GPU is slow to be set up for.
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  const font = `600 ${0.6 * HEIGHT}px ${FONT}`
  context.font = font
  const lines = text.split('\n', MOST_LINES)
  const widest = Math.max(...lines.map((line) => context.measureText(line).width))
  canvas.width = Math.min(LONGEST, Math.ceil(widest) + 0.6 * HEIGHT)
  canvas.height = HEIGHT + PITCH * (lines.length - 1)
  context.fillStyle = colour
  context.roundRect(0, 0, canvas.width, canvas.height, HEIGHT / 4)
  context.fill()
  Object.assign(context, { font, fillStyle: 'white', textAlign: 'center', textBaseline: 'middle' })
  for (const [index, line] of lines.entries())
    context.fillText(line, canvas.width / 2, HEIGHT * 0.54 + index * PITCH, canvas.width - 0.4 * HEIGHT)
  return canvas
}

interface Tab {
  readonly text: string
  readonly colour: string
  readonly texture: CanvasTexture<HTMLCanvasElement>
  /** In heights of one line. */
  readonly width: number
  readonly height: number
  /** How many labels have it. */
  users: number
}

/** All labels share them. The one that was taken up last comes last. */
const tabs = new Map<string, Tab>()

let renderer: WebGLRenderer | undefined

/** Lets new texts go to the GPU as soon as they are painted. */
export function uploadLabelsTo(gl: WebGLRenderer): void {
  renderer = gl
}

/** Paints a text, unless it has been painted already. */
export function tabFor(text: string, colour: string): Tab {
  const key = colour + text
  let tab = tabs.get(key)
  if (!tab) {
    const canvas = painted(text, colour)
    const [width, height] = [canvas.width / HEIGHT, canvas.height / HEIGHT]
    tab = { text, colour, texture: textureOf(canvas), width, height, users: 0 }
    renderer?.initTexture(tab.texture)
    for (const [old, { texture, users }] of tabs) {
      if (tabs.size < KEPT_TEXTS) break
      if (users === 0 && tabs.delete(old)) texture.dispose()
    }
  }
  tabs.delete(key)
  tabs.set(key, tab)
  return tab
}

/** White text on a coloured tab, which always faces the eye and is never hidden. */
export class Label extends Sprite {
  private tab: Tab | undefined = undefined
  /** What it was last asked to show. */
  private text: string | undefined = undefined
  private colour = ''
  private isWaiting = false

  constructor() {
    super(new SpriteMaterial({ depthTest: false, toneMapped: false, visible: false }))
    this.renderOrder = 20
    this.frustumCulled = false
  }

  override dispose(): void {
    super.dispose()
    this.text = undefined
    this.take(undefined)
  }

  /** `height` is that of one line on its tab. A text that has yet to be painted shows from the next frame. */
  show(text: string, colour: string, height: number): void {
    if (text !== this.text || colour !== this.colour) {
      this.text = text
      this.colour = colour
      if (tabs.has(colour + text)) this.paint()
      else this.paintLater()
    }
    this.scale.set(height * (this.tab?.width ?? 1), height * (this.tab?.height ?? 1), 1)
  }

  private readonly paint = (): void => {
    this.isWaiting = false
    if (this.text !== undefined) this.take(tabFor(this.text, this.colour))
  }

  /** A label that is in view keeps its last text meanwhile, so that a running figure does not blink. */
  private paintLater(): void {
    if (!this.visible) this.take(undefined)
    if (!this.isWaiting) afterFrame(this.paint)
    this.isWaiting = true
  }

  private take(tab: Tab | undefined): void {
    if (this.tab) this.tab.users--
    if (tab) tab.users++
    this.tab = tab
    this.material.map = tab?.texture ?? null
    this.material.visible = tab !== undefined
  }
}
