import { CanvasTexture, Sprite, SpriteMaterial, SRGBColorSpace } from 'three'
import { FONT } from './theme.ts'

const HEIGHT = 64
const PITCH = 48
const [LONGEST, MOST_LINES] = [2000, 8]

export function textureOf(canvas: HTMLCanvasElement): CanvasTexture {
  return Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace, anisotropy: 4 })
}

/** White text on a coloured tab, which always faces the eye and is never hidden. */
export class Label extends Sprite {
  private readonly canvas = document.createElement('canvas')
  private content = ''

  constructor() {
    super(new SpriteMaterial({ depthTest: false, toneMapped: false }))
    this.renderOrder = 20
  }

  /** `height` is that of one line on its tab. */
  show(text: string, colour: string, height: number): void {
    if (this.content !== colour + text) this.paint(text, colour)
    this.content = colour + text
    this.scale.set((height * this.canvas.width) / HEIGHT, (height * this.canvas.height) / HEIGHT, 1)
  }

  private paint(text: string, colour: string): void {
    const { canvas } = this
    const context = canvas.getContext('2d')!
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
    // A texture keeps the size that it was first given.
    this.material.map?.dispose()
    this.material.map = textureOf(canvas)
    this.material.needsUpdate = true
  }
}
